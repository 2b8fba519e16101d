import type { Motion, MotionTable } from "../../engine/keys/entry.ts";
import { closedFoldAt, foldsOf, type LineRange } from "../../layout/folds.ts";
import { unhidden } from "./changes.ts";
import { withFolds } from "./finding.ts";

/** `here` is the cursor's line, or the closed fold that holds it. */
type Step = (folds: readonly LineRange[], here: LineRange) => number | undefined;

function foldMotion(help: string, step: Step, jump: boolean): Motion {
  return {
    help,
    span: "linewise",
    jump,
    prepare: (state) => withFolds(state, (state) => state),
    move({ state, text, from, count }): number | undefined {
      const shown = unhidden(foldsOf(state), state.window);
      let reached: number | undefined;
      for (let done = 0; done < count; done++) {
        const line: number = reached ?? text.lineAt(from);
        const here = closedFoldAt(state, line) ?? { first: line, last: line };
        const next = step(shown, here);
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
