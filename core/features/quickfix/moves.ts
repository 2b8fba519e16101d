/** Going to the entries of a list. */
import { compilePattern } from "../../base/pattern/pattern.ts";
import { firstNonBlank, lastLine, lineText, onCharacter } from "../../base/text/lines.ts";
import { UserError } from "../../base/user_error.ts";
import type { ExCall } from "../../engine/command.ts";
import { remark } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { attempt, forEach, sequence, waitUntil } from "../../engine/tasks.ts";
import { cursorLine, moveCursor } from "../../engine/window/window.ts";
import { unfoldCursor } from "../../layout/folds.ts";
import { runEx } from "../../vim/ex/execute.ts";
import { recordJump } from "../../vim/memory/marks.ts";
import { movingOn } from "../../workbench/files/leave.ts";
import { openFile } from "../../workbench/files/open.ts";
import { clipEnd } from "../../workbench/picker/clip.ts";
import { goToBuffer } from "../../workbench/windows/buffers.ts";
import { compactDrift, presentEntries } from "./drift.ts";
import {
  describeText,
  describeType,
  fileOf,
  fileOfBuffer,
  isPlace,
  offsetOf,
  type QuickfixEntry,
} from "./entry.ts";
import { focusLanding } from "./landing.ts";
import {
  currentList,
  filledList,
  locationOwner,
  type Owner,
  QUICKFIX,
  type QuickfixList,
  storeList,
} from "./list.ts";
import { markEntry, shownOwner } from "./window.ts";

/** The indexes of the entries that name a place; of all, in a list where none does. */
export function stops({ entries }: QuickfixList): number[] {
  const all = !entries.some(isPlace);
  return entries.flatMap((entry, index) => all || isPlace(entry) ? [index] : []);
}

/** An index beyond the list means its last entry. */
export function goToEntry(
  state: State,
  owner: Owner,
  wanted: number,
  splits: boolean = false,
): State {
  const list = filledList(state, owner);
  const index = Math.max(0, Math.min(wanted, list.entries.length - 1));
  state = markEntry(storeList(compactDrift(state), owner, { ...list, index }), owner);
  const [entry] = presentEntries(state, list, [list.entries[index]]);
  const announce = (state: State): State => {
    const news = `(${index + 1} of ${list.entries.length})${describeType(entry)}: `;
    return remark(
      state,
      clipEnd(news + describeText(entry, true).trimEnd(), state.world.columns - 1),
    );
  };
  if (entry.open) return sequence(state, entry.open, announce);
  const file = fileOf(entry);
  if (file === undefined) {
    const isHere = isPlace(entry) && shownOwner(state.buffer) === undefined;
    return announce(isHere ? placeCursor(recordJump(state), entry) : state);
  }
  const isThere = ({ buffer }: State): boolean =>
    buffer.loading === undefined ||
    (!entry.pattern && entry.position.line <= lastLine(buffer.text));
  return sequence(
    focusLanding(state, owner, entry, splits),
    (state) => {
      if (fileOfBuffer(state.buffer) === file) return recordJump(state);
      return movingOn(
        state,
        "none",
        (state) => typeof file === "string" ? openFile(state, file) : goToBuffer(state, file),
      );
    },
    (state) => waitUntil(state, isThere, (state) => placeCursor(state, entry)),
    announce,
  );
}

function placeCursor(state: State, entry: QuickfixEntry): State {
  const { text } = state.buffer;
  const { line, column } = entry.position;
  const at = (offset: number): State => unfoldCursor(moveCursor(state, onCharacter(text, offset)));
  if (entry.pattern) {
    const pattern = compilePattern(entry.pattern);
    for (let line = 0; line <= lastLine(text); line++) {
      const match = pattern.matchString(lineText(text, line));
      if (match) return at(text.lineStart(line) + match.from);
    }
    return state;
  }
  const position = { line: line < 0 ? cursorLine(state) : Math.min(line, lastLine(text)), column };
  return at(
    column < 0 ? firstNonBlank(text, position.line) : offsetOf(text, { ...entry, position }),
  );
}

function noMore(): never {
  throw new UserError("No more items", 553);
}

/** Goes `count` places on, or as far as there are any. With `byFile`, only other files count. */
export function step(
  state: State,
  owner: Owner,
  direction: -1 | 1,
  count: number,
  byFile: boolean,
): State {
  const { entries, index } = filledList(state, owner);
  const all = !entries.some(isPlace);
  let target = index;
  for (let at = index + direction; count > 0 && entries[at]; at += direction) {
    if (!all && !isPlace(entries[at])) continue;
    if (byFile && fileOf(entries[at]) === fileOf(entries[target])) continue;
    target = at;
    count--;
  }
  return target === index ? noMore() : goToEntry(state, owner, target);
}

/** `:cbelow` and `:cabove` count each line of this buffer once; `:cafter` and `:cbefore`, each entry. */
export function stepFromCursor(
  state: State,
  owner: Owner,
  direction: -1 | 1,
  count: number,
  byLine: boolean,
): State {
  const list = filledList(state, owner);
  const { text } = state.buffer;
  const here = presentEntries(state, list).flatMap((entry, index) =>
    isPlace(entry) && fileOf(entry) === fileOfBuffer(state.buffer)
      ? { index, at: byLine ? entry.position.line : offsetOf(text, entry) }
      : []
  ).sort((a, b) => a.at - b.at);
  if (here.length === 0) throw new UserError("The list has no entry in this buffer", 42);
  const from = byLine ? cursorLine(state) : state.window.cursor;
  const beyond = here.filter(({ at }, index) =>
    Math.sign(at - from) === direction && !(byLine && at === here[index - 1]?.at)
  );
  const target = direction > 0 ? beyond.slice(0, count).at(-1) : beyond.slice(-count).at(0);
  return target ? goToEntry(state, owner, target.index) : noMore();
}

/** `:cdo` and `:cfdo`. As in Vim, only a file that cannot be opened ends the run. */
export function runAtEntries(
  state: State,
  owner: Owner,
  call: ExCall,
  oncePerFile: boolean,
): State {
  const { argument, addresses, first, last } = call;
  if (argument.trim() === "") throw new UserError("Argument required: a command", 471);
  const chosen = placesToVisit(state, owner, oncePerFile);
  // The first jump may hand a location list to another window.
  const ownerNow = (state: State): Owner => owner === QUICKFIX ? owner : locationOwner(state);
  return forEach(
    state,
    addresses > 0 ? chosen.slice(Math.max(0, first), last + 1) : chosen,
    (state, index) =>
      sequence(
        state,
        (state) => goToEntry(state, ownerNow(state), index),
        (state) => attempt(state, (state) => runEx(state, argument)),
      ),
  );
}

export function placesToVisit(state: State, owner: Owner, oncePerFile: boolean): number[] {
  const seen = new Set<unknown>();
  return (currentList(state, owner)?.entries ?? []).flatMap((entry, index) => {
    if (!isPlace(entry) || (oncePerFile && seen.has(fileOf(entry)))) return [];
    seen.add(fileOf(entry));
    return index;
  });
}
