/** The undo tree as scripts see it. */
import type { Data } from "../../base/values/convert.ts";
import { closeUndoStep } from "../../engine/buffer/edit.ts";
import { type History, type Revision, revisionAt } from "../../engine/buffer/history.ts";
import type { FunctionTable } from "../../engine/function.ts";
import type { State } from "../../engine/state.ts";

function seconds({ time }: Revision): number {
  return Math.floor(time / 1000);
}

/** The revisions that Ctrl-R leads through after `start`, each with its other branches as `alt`. */
function entriesAfter(history: History, start: Revision): Data[] {
  const children = Map.groupBy(history.revisions.values(), ({ parent }) => parent);
  const next = revisionAt(history, history.current).redo;
  const branch = (siblings: readonly Revision[]): Data[] => {
    const entries: Data[] = [];
    while (siblings.length > 0) {
      const [revision, ...others] = siblings;
      entries.push({
        seq: revision.id,
        time: seconds(revision),
        ...revision.id === history.newest && { newhead: 1 },
        ...revision.id === next && { curhead: 1 },
        ...revision.write !== undefined && { save: revision.write },
        ...others.length > 0 && { alt: branch(others) },
      });
      siblings = childrenOf(revision);
    }
    return entries;
  };
  const childrenOf = ({ id, redo }: Revision): Revision[] =>
    (children.get(id) ?? []).toSorted((a, b) =>
      Number(b.id === redo) - Number(a.id === redo) || b.id - a.id
    );
  return branch(childrenOf(start));
}

function describeTree(state: State): Data {
  const { history } = closeUndoStep(state).buffer;
  const all = history.revisions.values();
  return {
    seq_last: history.newest,
    seq_cur: history.current,
    time_cur: seconds(revisionAt(history, history.current)),
    save_last: history.writes,
    save_cur: all.findLast(({ id, write }) => write && id <= history.current)?.write ?? 0,
    synced: state.buffer.history.open === undefined,
    entries: entriesAfter(history, all[0]),
  };
}

export const undoFunctions: FunctionTable = {
  "changenr()": {
    help: "The number of the current change, for :undo",
    read: (state) => closeUndoStep(state).buffer.history.current,
  },
  "undotree()": { help: "The undo tree", read: describeTree },
};
