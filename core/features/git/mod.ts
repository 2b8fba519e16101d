import type { Feature } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import type { ExCall } from "../../engine/command.ts";
import type { KeyTable } from "../../engine/keys/entry.ts";
import { leaveVisual } from "../../vim/regions/selection.ts";
import { cursorLine } from "../../engine/window/window.ts";
import { blameLine, toggleBlame } from "./blame.ts";
import { editMessage } from "./commit.ts";
import { previewHunks, resetHunks, stageHunks, toHunk, unstageHunks } from "./hunk_commands.ts";
import { openAtRevision, pickLineLog, pickLog, showObject } from "./log.ts";
import { box, peekPopups } from "./peek.ts";
import type { Choice } from "./requests.ts";
import { branch, decorateSigns, gitStatusItems, signs } from "./signs.ts";
import { pickStatus } from "./status.ts";
import { diffWithVersion } from "./versions.ts";

type HunkAction = (state: State, choice: Choice) => State;

interface Action {
  readonly takesArgument?: boolean;
  readonly run: (state: State, choice: Choice, argument: string) => State;
}

const ACTIONS: Readonly<Record<string, Action>> = {
  status: { run: pickStatus },
  diff: { takesArgument: true, run: (state, _, revision) => diffWithVersion(state, revision) },
  blame: { run: toggleBlame },
  line: { run: blameLine },
  preview: { run: previewHunks },
  stage: { run: stageHunks },
  unstage: { run: unstageHunks },
  reset: { run: resetHunks },
  log: { takesArgument: true, run: log },
  show: { takesArgument: true, run: (state, _, argument) => showObject(state, argument) },
  open: { takesArgument: true, run: (state, _, argument) => openAtRevision(state, argument) },
  commit: { run: (state) => editMessage(state, false) },
  amend: { run: (state) => editMessage(state, true) },
};

function log(state: State, { lines, whole }: Choice, name: string = ""): State {
  if (whole) return pickLog(state, name);
  if (name !== "") throw new UserError(":git log takes lines or a file, but not both");
  return pickLineLog(state, lines);
}

function runAction(state: State, { argument, first, last, addresses }: ExCall): State {
  const [, typed, rest] = /^(\S*)\s*(.*)$/s.exec(argument.trim()) ?? [];
  const name = typed || "status";
  if (!Object.hasOwn(ACTIONS, name)) {
    throw new UserError(`There is no :git ${name}. It takes ${Object.keys(ACTIONS).join(", ")}.`);
  }
  const { takesArgument, run } = ACTIONS[name];
  if (rest !== "" && !takesArgument) throw new UserError(`:git ${name} takes no argument`);
  return run(state, { lines: { from: first, to: last + 1 }, whole: addresses === 0 }, rest);
}

/** Acts on the selected lines, or else on the hunk at the cursor. */
function here(act: HunkAction): (state: State) => State {
  return (state) => {
    const { mode, buffer } = state;
    const line = cursorLine(state);
    const other = mode.kind === "visual" ? buffer.text.lineAt(mode.anchor) : line;
    const lines = { from: Math.min(line, other), to: Math.max(line, other) + 1 };
    return act(leaveVisual(state), { lines, whole: mode.kind !== "visual" });
  };
}

const hunkKeys: KeyTable = {
  "<Leader>gp": { help: "Preview the hunk", run: here(previewHunks) },
  "<Leader>gs": { help: "Stage the hunk", run: here(stageHunks) },
  "<Leader>gu": { help: "Unstage the hunk", run: here(unstageHunks) },
  "<Leader>gr": { help: "Reset the hunk", run: here(resetHunks) },
};

export const git: Feature = {
  id: "git",
  dependsOn: [signs, branch, box],
  motions: { "]c": toHunk("Next hunk", 1), "[c": toHunk("Previous hunk", -1) },
  normal: {
    "<Leader>gg": { help: "Git status", run: pickStatus },
    ...hunkKeys,
    "<Leader>gb": { help: "Blame the line", run: blameLine },
    "<Leader>gB": { help: "Blame the file", run: toggleBlame },
    "<Leader>gd": { help: "Compare with the index", run: (state) => diffWithVersion(state, "") },
    "<Leader>gl": { help: "Log of the project", run: (state) => pickLog(state, "") },
    "<Leader>gL": { help: "Log of the file", run: (state) => pickLog(state, "%") },
    "<Leader>gc": { help: "Commit", run: (state) => editMessage(state, false) },
    "<Leader>gC": { help: "Amend the last commit", run: (state) => editMessage(state, true) },
  },
  visual: { ...hunkKeys, "<Leader>gl": { help: "Log of the lines", run: here(log) } },
  commands: {
    git: {
      help:
        "Git: status, diff, blame, line, log, show, open, commit, amend; or preview, stage, unstage or reset a hunk",
      range: "line",
      argument: "text",
      complete: (_, argument) => Object.keys(ACTIONS).filter((name) => name.startsWith(argument)),
      run: runAction,
    },
  },
  decorate: decorateSigns,
  popups: peekPopups,
  status: (state, _, buffer) => gitStatusItems(state, buffer),
};
