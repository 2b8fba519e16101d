import { stateField } from "../../engine/field.ts";
import type { Motion, MotionTable } from "../../engine/keys/entry.ts";
import { closedFoldAt, type LineRange } from "../../layout/folds.ts";
import { unhidden } from "./commands.ts";
import { type LineFold, withFolds } from "./fold_set.ts";

/** The folds that show, from `prepare` to `move`. */
const shown = stateField<readonly LineFold[]>([]);

/** `here` is the cursor's line, or the closed fold that holds it. */
type Step = (folds: readonly LineFold[], here: LineRange) => number | undefined;

function foldMotion(help: string, step: Step, jump: boolean): Motion {
  return {
    help,
    span: "linewise",
    jump,
    prepare: (state) => withFolds(state, (state, all) => shown.set(state, unhidden(all))),
    move({ state, text, from, count }): number | undefined {
      let reached: number | undefined;
      for (let done = 0; done < count; done++) {
        const line: number = reached ?? text.lineAt(from);
        const here = closedFoldAt(state.buffer, line) ?? { first: line, last: line };
        const next = step(shown.get(state), here);
        if (next === undefined) break;
        reached = next;
      }
      return reached === undefined ? undefined : text.lineStart(reached);
    },
  };
}

export const foldMotions: MotionTable = {
  "zj": foldMotion(
    "Start of the next fold",
    (folds, here) => folds.find(({ first }) => first > here.last)?.first,
    false,
  ),
  "zk": foldMotion("End of the previous fold", (folds, here) => {
    const end = folds.reduce((end, { last }) => last < here.first ? Math.max(end, last) : end, -1);
    return end < 0 ? undefined : end;
  }, false),
  "[z": foldMotion(
    "Start of the open fold",
    (folds, here) =>
      folds.findLast(({ first, last }) => first < here.first && last >= here.last)?.first,
    true,
  ),
  "]z": foldMotion(
    "End of the open fold",
    (folds, here) =>
      folds.findLast(({ first, last }) => first <= here.first && last > here.last)?.last,
    true,
  ),
};
