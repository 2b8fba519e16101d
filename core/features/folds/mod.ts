import type { Mouse } from "../../engine/action.ts";
import type { Decoration } from "../../engine/decoration.ts";
import { onOpen } from "../../engine/events.ts";
import type { Feature, VisibleText } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import { windowAt } from "../../engine/window/pages.ts";
import { closedFoldAt, foldsOf, shutFolds, touching } from "../../layout/folds.ts";
import { Layout } from "../../layout/layout.ts";
import { screenRows } from "../../layout/rows.ts";
import { inWindow } from "../../layout/windows/arrange.ts";
import { focusWindow } from "../../layout/windows/focus.ts";
import { changeFolds, creating, foldCommands, keysOnFolds, keysOnWindow } from "./commands.ts";
import { toggle } from "./changes.ts";
import { foldLabel } from "./expression.ts";
import {
  betweenKeys,
  followOption,
  refreshFolds,
  refreshVisible,
  startLevel,
} from "./following.ts";
import { foldFunctions, foldVariables } from "./functions.ts";
import { foldMotions } from "./motions.ts";

function labels(state: State, { window, buffer, from, to }: VisibleText): Decoration[] {
  if (window.options.foldtext === "") return [];
  const shut = shutFolds(buffer, window);
  if (shut.length === 0) return [];
  const shown = touching(shut, { first: buffer.text.lineAt(from), last: buffer.text.lineAt(to) });
  const decorations: Decoration[] = [];
  inWindow(state, window.id, (state) => {
    for (const fold of shown) {
      decorations.push({ kind: "fold", line: fold.first, text: foldLabel(state, fold)[1] });
    }
    return state;
  });
  return decorations;
}

/** A click in the fold column opens a closed fold, and closes the one that starts there. */
function click(state: State, { action, button, row, column }: Mouse): State | undefined {
  const window = action === "press" && button === "left" ? windowAt(state, row, column) : undefined;
  if (!window || window.options.foldcolumn === 0 || state.mode.kind !== "normal") return undefined;
  const layout = new Layout(state, window);
  const line = screenRows(layout)[row - window.rect.row]?.line;
  if (line === undefined || column - window.rect.column >= layout.foldWidth) return undefined;
  state = focusWindow(state, window.id);
  const isMark = closedFoldAt(state, line) || foldsOf(state).some(({ first }) => first === line);
  return isMark ? changeFolds(state, { first: line, last: line }, toggle) : undefined;
}

/** It comes after the feature that takes all other clicks. */
export const foldClicks: Feature = { id: "foldClicks", mouse: click };

export const folding: Feature = {
  id: "folding",
  motions: foldMotions,
  normal: { ...keysOnFolds, ...keysOnWindow },
  visual: keysOnFolds,
  operators: { zf: creating },
  commands: foldCommands,
  functions: foldFunctions,
  variables: foldVariables,
  hooks: {
    ...onOpen(startLevel),
    OptionSet: followOption,
    FoldsNeeded: refreshFolds,
    BetweenKeys: betweenKeys,
    Settled: refreshVisible,
  },
  decorate: labels,
};
