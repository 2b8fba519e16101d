/** Tints the sides of merge conflicts, moves between them and resolves them. */
import { ChangeSet } from "../../base/change/change_set.ts";
import { clampLine, firstNonBlank } from "../../base/text/lines.ts";
import { UserError } from "../../base/user_error.ts";
import { edit } from "../../engine/buffer/edit.ts";
import type { ExCall } from "../../engine/command.ts";
import type { Decoration, StatusItem } from "../../engine/decoration.ts";
import type { Feature, VisibleText } from "../../engine/feature.ts";
import { bufferField } from "../../engine/field.ts";
import { additions, type KeyTable, type Motion } from "../../engine/keys/entry.ts";
import { counted, tell } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { fail, whenLoaded } from "../../engine/tasks.ts";
import { cursorLine, moveCursor } from "../../engine/window/window.ts";
import { nthStart, type Run } from "../diff/hunks.ts";
import { LARGEST_FILE } from "../git/requests.ts";
import { type Conflict, conflictsIn } from "./markers.ts";

/** Only a buffer that has had conflicts is searched again after each edit. */
const isConflicted = bufferField(false);

function lookForConflicts(state: State): State {
  const { text, loading } = state.buffer;
  const isSmall = loading === undefined && text.byteLength <= LARGEST_FILE;
  const has = isSmall && conflictsIn(text).length > 0;
  return has === isConflicted.get(state.buffer) ? state : isConflicted.set(state, has);
}

type Part = "ours" | "base" | "theirs";

const CHOICES: Readonly<Record<string, readonly Part[]>> = {
  ours: ["ours"],
  theirs: ["theirs"],
  both: ["ours", "theirs"],
  base: ["base"],
  none: [],
};

const TINTS: Readonly<Record<Part, string>> = {
  ours: "diff.line.added",
  base: "diff.line.deleted",
  theirs: "diff.line.changed",
};

function linesOf({ start, base, middle, end }: Conflict, part: Part): Run {
  if (part === "ours") return { from: start + 1, to: base ?? middle };
  if (part === "theirs") return { from: middle + 1, to: end };
  if (base !== undefined) return { from: base + 1, to: middle };
  throw new UserError(
    "This conflict does not show its base. To have git write it, set merge.conflictStyle to zdiff3.",
  );
}

/** What must go for `parts` to be left. Kept lines are not touched, so their marks and ends stay. */
function droppedLines(conflict: Conflict, parts: readonly Part[]): Run[] {
  const kept = parts.map((part) => linesOf(conflict, part));
  return [conflict.start, ...kept.map(({ to }) => to)]
    .map((from, index) => ({ from, to: kept[index]?.from ?? conflict.end + 1 }));
}

function resolve(state: State, choice: string, first: number, last: number): State {
  if (!Object.hasOwn(CHOICES, choice)) {
    throw new UserError(`:conflict takes one of ${Object.keys(CHOICES).join(", ")}`);
  }
  const { text } = state.buffer;
  const all = conflictsIn(text);
  const chosen = all.filter(({ start, end }) => start <= last && first <= end);
  if (chosen.length === 0) throw new UserError("There is no conflict here: ]x goes to the next");
  const removals = chosen.flatMap((conflict) => droppedLines(conflict, CHOICES[choice]))
    .map(({ from, to }) => ({ from: text.lineStart(from), to: text.lineStart(to), insert: "" }));
  state = edit(lookForConflicts(state), ChangeSet.of(removals, text.length));
  const now = state.buffer.text;
  state = moveCursor(state, firstNonBlank(now, clampLine(now, chosen[0].start)));
  const left = all.length - chosen.length;
  return tell(state, left === 0 ? "No conflict is left" : `${counted(left, "conflict")} left`);
}

function toConflict(help: string, direction: -1 | 1): Motion {
  return {
    help,
    span: "exclusive",
    jump: true,
    when: additions,
    prepare: (state) =>
      whenLoaded(
        state,
        (state) =>
          conflictsIn(state.buffer.text).length > 0
            ? lookForConflicts(state)
            : fail(state, "This buffer has no conflict"),
      ),
    move({ state, text, from, count }): number | undefined {
      const starts = conflictsIn(text).map(({ start }) => start);
      const line = nthStart(starts, text.lineAt(from), direction * count) ??
        (state.options.wrapscan ? starts.at(direction > 0 ? 0 : -1) : undefined);
      return line === undefined ? undefined : text.lineStart(line);
    },
  };
}

function tint(_: State, { buffer, from, to }: VisibleText): Decoration[] {
  if (!isConflicted.get(buffer)) return [];
  const { text } = buffer;
  const [top, foot] = [text.lineAt(from), text.lineAt(to)];
  const decorations: Decoration[] = [];
  for (const { start, base, middle, end } of conflictsIn(text)) {
    for (let line = Math.max(start, top); line <= Math.min(end, foot); line++) {
      const part = line >= middle ? "theirs" : line >= (base ?? middle) ? "base" : "ours";
      if (line !== middle) decorations.push({ kind: "line", line, role: TINTS[part] });
      if (![start, base, middle, end].includes(line)) continue;
      const [from, to] = [text.lineStart(line), text.lineEnd(line)];
      decorations.push({ kind: "highlight", from, to, role: "diff.header" });
    }
  }
  return decorations;
}

const LETTERS = { o: "ours", t: "theirs", a: "both", b: "base", n: "none" } as const;

const resolvingKeys: KeyTable = Object.fromEntries(
  Object.entries(LETTERS).map(([letter, choice]) => [`<Leader>gx${letter}`, {
    help: `Resolve the conflict: keep ${choice}`,
    run: (state: State): State => resolve(state, choice, cursorLine(state), cursorLine(state)),
  }]),
);

export const conflicts: Feature = {
  id: "conflicts",
  dependsOn: [isConflicted],
  motions: { "]x": toConflict("Next conflict", 1), "[x": toConflict("Previous conflict", -1) },
  normal: resolvingKeys,
  commands: {
    conflict: {
      help: "Resolve the merge conflict at the cursor: keep ours, theirs, both, base or none",
      range: "line",
      argument: "text",
      complete: (_, typed) => Object.keys(CHOICES).filter((choice) => choice.startsWith(typed)),
      run: (state, { argument, first, last }: ExCall) =>
        whenLoaded(state, (state) => resolve(state, argument.trim(), first, last)),
    },
  },
  hooks: { BufReadPost: lookForConflicts, StdinReadPost: lookForConflicts },
  decorate: tint,
  status(_state, _window, buffer): StatusItem[] {
    const count = isConflicted.get(buffer) ? conflictsIn(buffer.text).length : 0;
    if (count === 0) return [];
    return [{ side: "left", text: counted(count, "conflict"), role: "diff.deleted" }];
  },
};
