import type { Feature } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import type { ExCall } from "../../engine/command.ts";
import type { KeyTable } from "../../engine/keys/entry.ts";
import { leaveVisual } from "../../vim/regions/selection.ts";
import { cursorLine } from "../../engine/window/window.ts";
import { blameLine, toggleBlame } from "./blame.ts";
import { previewHunks, resetHunks, stageHunks, toHunk } from "./hunk_commands.ts";
import { peekPopups } from "./peek.ts";
import type { Choice } from "./requests.ts";
import { decorateSigns, gitStatusItems } from "./signs.ts";
import { pickStatus } from "./status.ts";
import { diffWithVersion } from "./versions.ts";

type HunkAction = (state: State, choice: Choice) => State;

const ACTIONS: Readonly<Record<string, (state: State, choice: Choice, rest: string) => State>> = {
  status: pickStatus,
  diff: (state, _, revision) => diffWithVersion(state, revision),
  blame: toggleBlame,
  line: blameLine,
  preview: previewHunks,
  stage: stageHunks,
  reset: resetHunks,
};

function runAction(state: State, { argument, first, last, addresses }: ExCall): State {
  const [, typed, rest] = /^(\S*)\s*(.*)$/s.exec(argument.trim()) ?? [];
  const name = typed || "status";
  if (!Object.hasOwn(ACTIONS, name)) {
    throw new UserError(`There is no :git ${name}. It takes ${Object.keys(ACTIONS).join(", ")}.`);
  }
  if (rest !== "" && name !== "diff") throw new UserError(`:git ${name} takes no argument`);
  return ACTIONS[name](
    state,
    { lines: { from: first, to: last + 1 }, whole: addresses === 0 },
    rest,
  );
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
  "<Leader>gr": { help: "Reset the hunk", run: here(resetHunks) },
};

export const git: Feature = {
  id: "git",
  motions: { "]c": toHunk("Next hunk", 1), "[c": toHunk("Previous hunk", -1) },
  normal: {
    "<Leader>gg": { help: "Git status", run: pickStatus },
    ...hunkKeys,
    "<Leader>gb": { help: "Blame the line", run: blameLine },
    "<Leader>gB": { help: "Blame the file", run: toggleBlame },
    "<Leader>gd": { help: "Compare with the index", run: (state) => diffWithVersion(state, "") },
  },
  visual: hunkKeys,
  commands: {
    git: {
      help: "Git: status, diff [REVISION], blame, line, or preview, stage or reset a hunk",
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
