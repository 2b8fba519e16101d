import type { Feature } from "../../engine/feature.ts";
import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { fail } from "../../engine/tasks.ts";
import { additions, type Input } from "../../engine/keys/entry.ts";
import { nextGrapheme, previousGrapheme } from "../../base/text/grapheme.ts";
import { select, selectionRegion } from "../../vim/regions/selection.ts";
import type { Range } from "./requests.ts";
import { askTree, noTree } from "./tree.ts";

/** Where growing began. Shrinking heads back there, as long as it lies in the selection. */
const origin = stateField<number | undefined>(undefined);
/** What growing or shrinking selected last. */
const reached = stateField<Range | undefined>(undefined);

function characterAt({ buffer: { text } }: State, offset: number): Range {
  return { from: offset, to: nextGrapheme(text, offset) };
}

function length({ from, to }: Range): number {
  return to - from;
}

function selectRange(state: State, range: Range | undefined): State {
  if (!range) return fail(state);
  const end = previousGrapheme(state.buffer.text, range.to);
  return select(reached.set(state, range), "char", range.from, end);
}

/** The nodes round a range, innermost first, each longer than the one before. */
function withNodes(
  state: State,
  range: Range,
  next: (state: State, nodes: Range[]) => State,
): State {
  return askTree(state, "nodes", range, (state, nodes) => {
    if (!nodes) return fail(state, noTree(state));
    return next(
      state,
      nodes.filter((node, index) => index === 0 || length(node) > length(nodes[index - 1])),
    );
  });
}

/** Notes a new origin, unless the selection is the one that these commands left. */
function begin(state: State, selection: Range): State {
  const last = reached.get(state);
  const goesOn = state.mode.kind === "visual" && last?.from === selection.from &&
    last.to === selection.to;
  return goesOn ? state : origin.set(state, selection.from);
}

function selection(state: State): Range {
  const { from, to } = selectionRegion(state) ?? characterAt(state, state.window.cursor);
  // The break that ends a selection of lines is in no node.
  const byLines = state.mode.kind === "visual" && state.mode.shape === "line";
  return { from, to: byLines ? to - 1 : to };
}

function grow(state: State, { count }: Input): State {
  const range = selection(state);
  const least = state.mode.kind === "visual" ? length(range) + 1 : 0;
  return withNodes(
    begin(state, range),
    range,
    (state, nodes) =>
      selectRange(state, nodes.filter((node) => length(node) >= least).slice(0, count).at(-1)),
  );
}

function shrink(state: State, { count }: Input): State {
  const range = selection(state);
  const begun = begin(state, range);
  return withNodes(begun, characterAt(state, origin.get(begun) ?? range.from), (state, nodes) => {
    const inside = nodes.filter((node) => node.to <= range.to && length(node) < length(range));
    return selectRange(state, inside.slice(-count).at(0));
  });
}

export const nodeSelection: Feature = {
  id: "nodeSelection",
  visual: {
    "an": {
      help: "Select the syntax node round the cursor or selection",
      when: additions,
      run: grow,
    },
    "in": {
      help: "Shrink the selection to a node in it",
      when: additions,
      run: shrink,
    },
  },
};
