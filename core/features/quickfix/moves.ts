/** Going to the entries of the quickfix list. */
import { remark } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { attempt, forEach, sequence } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import { runEx } from "../../vim/ex/execute.ts";
import { openFile } from "../../workbench/files/open.ts";
import { clipEnd } from "../../workbench/picker/clip.ts";
import { recordJump } from "../../vim/memory/marks.ts";
import { compactDrift, presentEntries, type QuickfixList, quickfixList } from "./list.ts";
import { leaveList, markCurrent } from "./window.ts";

export function filledList(state: State): QuickfixList {
  const list = quickfixList.get(state);
  if (list.entries.length === 0) throw new UserError("The quickfix list is empty");
  return list;
}

/** The indexes of the entries that name a place. */
export function placeIndexes({ entries }: QuickfixList): number[] {
  return entries.flatMap(({ path }, index) => path === undefined ? [] : [index]);
}

/** An index beyond the list means its last entry. */
export function goToEntry(state: State, wanted: number): State {
  const list = filledList(state);
  const index = Math.max(0, Math.min(wanted, list.entries.length - 1));
  state = markCurrent(quickfixList.set(compactDrift(state), { ...list, index }));
  const [{ path, position, text }] = presentEntries(state, [list.entries[index]]);
  const announce = (state: State): State => {
    const news = `(${index + 1} of ${list.entries.length}): ${text.trim().replaceAll("\n", " ")}`;
    return remark(state, clipEnd(news, state.world.columns - 1));
  };
  if (path === undefined) return announce(state);
  return sequence(
    leaveList(state, path),
    (state) => openFile(state.buffer.path === path ? recordJump(state) : state, path, position),
    announce,
  );
}

/** Goes `count` places on, or as far as there are any. With `byFile`, only other files count. */
export function step(state: State, direction: -1 | 1, count: number, byFile: boolean): State {
  const { entries, index } = filledList(state);
  let target = index;
  for (let at = index + direction; count > 0 && entries[at]; at += direction) {
    const { path } = entries[at];
    if (path === undefined || (byFile && path === entries[target].path)) continue;
    target = at;
    count--;
  }
  if (target === index) throw new UserError("No more items");
  return goToEntry(state, target);
}

/** `:cdo` and `:cfdo`. As in Vim, only a file that cannot be opened ends the run. */
export function runAtEntries(state: State, command: string, oncePerFile: boolean): State {
  if (command.trim() === "") throw new UserError("Argument required: a command");
  const list = quickfixList.get(state);
  const seen = new Set<string | undefined>();
  const indexes = placeIndexes(list).filter((index) => {
    const { path } = list.entries[index];
    return !oncePerFile || (!seen.has(path) && seen.add(path));
  });
  return forEach(
    state,
    indexes,
    (state, index) =>
      sequence(
        state,
        (state) => goToEntry(state, index),
        (state) => attempt(state, (state) => runEx(state, command)),
      ),
  );
}
