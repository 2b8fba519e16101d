/** Moves to, shows, stages and resets hunks. Each asks git afresh, and so never trusts the signs. */
import { contentOf, updateBuffer } from "../../engine/buffer/buffer.ts";
import { closeUndoStep, replaceAll } from "../../engine/buffer/edit.ts";
import { adoption, type Hunk, nthStart, type Run, sizeOf } from "../diff/hunks.ts";
import { stateField } from "../../engine/field.ts";
import { counted, tell } from "../../engine/message.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { fail, whenLoaded } from "../../engine/tasks.ts";
import { imageOf } from "../../workbench/files/disk.ts";
import { anchorEnds } from "../../workbench/files/mixed_ends.ts";
import type { FileImage } from "../../workbench/files/requests.ts";
import { additions, type Motion } from "../../engine/keys/entry.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { clampLine, firstNonBlank } from "../../base/text/lines.ts";
import type { Row } from "../../engine/decoration.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { chosenHunks, signedLines } from "./choice.ts";
import { adoptedEndOfLine, adoptedEnds, endsOf, lacksLineEnds } from "./line_ends.ts";
import { peek } from "./peek.ts";
import {
  type Changes,
  type Choice,
  draftOf,
  findChanges,
  stageChanges,
  unstageChanges,
} from "./requests.ts";
import { renewIndexVersion } from "./versions.ts";

const NO_CHANGE = "There is no change here";
const UNTRACKED = "Git does not track this file";
/** How much of a hunk its preview shows. */
const MOST_LINES = 2000;
const WIDEST_LINE = 300;

function withChanges(state: State, next: (state: State, changes: Changes) => State): State {
  return whenLoaded(state, (state) => ask(state, findChanges, draftOf(state.buffer), next));
}

/** The lines where hunks start, from a motion's `prepare` for its `move`. */
const starts = stateField<readonly number[]>([]);

export function toHunk(help: string, direction: -1 | 1): Motion {
  return {
    help,
    span: "exclusive",
    jump: true,
    when: additions,
    prepare: (state) =>
      withChanges(state, (state, { base, hunks }) => {
        if (!base) return fail(state, UNTRACKED);
        return starts.set(state, [...new Set(hunks.map(([, run]) => signedLines(run).from))]);
      }),
    move({ state, text, from, count }): number | undefined {
      const line = nthStart(starts.get(state), text.lineAt(from), direction * count);
      return line === undefined ? undefined : firstNonBlank(text, line);
    },
  };
}

function changingIndex(
  change: typeof stageChanges,
  done: string,
  nothing: string,
): (state: State, choice: Choice) => State {
  const report = (state: State, count: number): State =>
    count === 0
      ? fail(state, nothing)
      : renewIndexVersion(tell(state, `${done} ${counted(count, "hunk")}`));
  return (state, choice) =>
    whenLoaded(
      state,
      (state) => ask(state, change, { ...draftOf(state.buffer), ...choice }, report),
    );
}

export const stageHunks = changingIndex(stageChanges, "Staged", NO_CHANGE);
export const unstageHunks = changingIndex(unstageChanges, "Unstaged", "Nothing is staged here");

type Act = (state: State, base: FileImage, hunks: readonly Hunk[]) => State;

function withChosen(state: State, choice: Choice, act: Act): State {
  return withChanges(state, (state, { base, hunks }) => {
    if (!base) return fail(state, UNTRACKED);
    const chosen = chosenHunks(hunks, choice);
    return chosen.length === 0 ? fail(state, NO_CHANGE) : act(state, base, chosen);
  });
}

/** Gives the lines back what the index has. It is an edit like any other: nothing is saved. */
export function resetHunks(state: State, choice: Choice): State {
  return withChosen(state, choice, (state, base, hunks) => {
    const { buffer } = state;
    const edits = buffer.lineless
      ? [{ from: 0, to: buffer.text.length, insert: base.text }]
      : adoption(hunks, 1, buffer.text, base.text);
    state = restoreEnds(replaceAll(state, edits), imageOf(buffer), base, hunks);
    const { text } = state.buffer;
    return moveCursor(state, firstNonBlank(text, clampLine(text, hunks[0][1].from)));
  });
}

/** Lines that were reset get the ends that they have in the index, unless git converts those. */
function restoreEnds(state: State, old: FileImage, base: FileImage, hunks: readonly Hunk[]): State {
  const { options, text } = state.buffer;
  const { fileformat } = lacksLineEnds(old) ? base.format : options;
  const endofline = adoptedEndOfLine(hunks, 1, old, base);
  if (fileformat !== options.fileformat || endofline !== options.endofline) {
    state = updateBuffer(state, { options: { ...options, fileformat, endofline } });
  }
  if (base.oddEnds.length === 0) return state;
  const target = { ...old, format: { ...old.format, fileformat } };
  const now = { text, ends: adoptedEnds(hunks, 1, target, endsOf(base)) };
  const undone = { text: contentOf(old.text).text, ends: old.oddEnds };
  return { ...state, buffer: anchorEnds(closeUndoStep(state).buffer, now, undone) };
}

export function previewHunks(state: State, choice: Choice): State {
  return withChosen(state, choice, (state, base, hunks) => {
    const { image } = draftOf(state.buffer);
    const rows = hunks.flatMap(([old, now]): Row[] => [
      [{ text: `@@ -${rangeLabel(old)} +${rangeLabel(now)} @@`, role: "diff.hunk" }],
      ...patchRows(base, old, "-", "diff.deleted"),
      ...patchRows(image, now, "+", "diff.added"),
    ]);
    return peek(state, rows);
  });
}

function rangeLabel(run: Run): string {
  return `${sizeOf(run) === 0 ? run.from : run.from + 1},${sizeOf(run)}`;
}

function patchRows({ text, format }: FileImage, run: Run, mark: string, role: string): Row[] {
  const shown = Math.min(sizeOf(run), MOST_LINES);
  const rows = Array.from(
    { length: shown },
    (_, index): Row => [{ text: mark + lineStartText(text, run.from + index), role }],
  );
  const note = (text: string): number => rows.push([{ text, role: "ui.muted" }]);
  if (shown < sizeOf(run)) note(`… and ${counted(sizeOf(run) - shown, "more line")}`);
  if (shown > 0 && run.to === text.lineCount - 1 && !format.endofline) {
    note("\\ No newline at end of file");
  }
  return rows;
}

function lineStartText(text: Rope, line: number): string {
  const start = text.lineStart(line);
  return text.sliceString(start, Math.min(text.lineEnd(line), start + WIDEST_LINE));
}
