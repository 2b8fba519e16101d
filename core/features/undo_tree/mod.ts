/** The undo tree as a graph, the newest state on top. */
import type { Feature } from "../../engine/feature.ts";
import { closeUndoStep } from "../../engine/buffer/edit.ts";
import { type History, type Revision, revisionAt } from "../../engine/buffer/history.ts";
import type { State } from "../../engine/state.ts";
import { openPicker } from "../../workbench/picker/open.ts";
import type { Description, Preview } from "../../workbench/picker/picker.ts";
import { goToRevision } from "../../vim/normal/time_travel.ts";
import { age } from "../../vim/normal/undo.ts";
import { stepDiff } from "./step_diff.ts";

/** Further branches share the last lane, so that the times stay in sight. */
const MOST_LANES = 6;

interface Node {
  readonly revision: Revision;
  readonly graph: string;
}

/** Each lane runs down to the revision whose id it holds. */
type Lanes = (number | undefined)[];

function nodesOf({ revisions, current }: History): Node[] {
  let lanes: Lanes = [];
  const nodes = revisions.values().toReversed().map((revision) => {
    const { id, parent } = revision;
    const own = [lanes.indexOf(id), lanes.indexOf(undefined), lanes.length].find((at) => at >= 0) ??
      0;
    lanes[own] = id;
    const graph = drawLanes(lanes, own, id === current ? "●" : "○");
    lanes = lanes.map((lane, at) => at === own ? parent : lane === id ? undefined : lane);
    return { revision, graph };
  });
  const width = nodes.reduce((widest, { graph }) => Math.max(widest, graph.length), 0);
  return nodes.map((node) => ({ ...node, graph: node.graph.padEnd(width) }));
}

function drawLanes(lanes: Lanes, own: number, mark: string): string {
  const last = lanes.lastIndexOf(lanes[own]);
  return lanes.slice(0, MOST_LANES).map((lane, at) => {
    const joins = at >= own && at < last;
    if (at === Math.min(own, MOST_LANES - 1)) return mark + (joins ? "─" : " ");
    if (lane === lanes[own]) return joins ? "┴─" : "╯ ";
    if (lane === undefined) return joins ? "──" : "  ";
    return joins ? "┼─" : "│ ";
  }).join("");
}

function previewOf(state: State, history: History, revision: Revision): Preview {
  const { id, parent, change, text } = revision;
  if (parent === undefined) {
    return { title: "Original", rows: [[{ text: "The oldest state.", role: "ui.muted" }]] };
  }
  const before = revisionAt(history, parent).text;
  return { title: `Change ${id}`, rows: stepDiff(change, before, text, state.world.rows) };
}

export function showUndoTree(state: State): State {
  state = closeUndoStep(state);
  const { now, buffer: { history } } = state;
  const nodes = nodesOf(history);
  const describe = ({ graph, revision: { id, parent, time, write } }: Node): Description => ({
    before: [
      { text: graph, role: "ui.accent" },
      { text: `#${id}`.padEnd(String(history.newest).length + 3), role: "ui.key" },
    ],
    label: parent === undefined ? "original" : age(now, time),
    aside: write === undefined ? [] : [{ text: "saved", role: "ui.muted" }],
  });
  return openPicker(state, {
    title: "Undo tree",
    source: nodes,
    selected: nodes.findIndex(({ revision }) => revision.id === history.current),
    browse: true,
    hint: "j k move  Enter goes there",
    describe,
    preview: (state, { revision }, show) => show(state, previewOf(state, history, revision)),
    accept: (state, { revision }) => goToRevision(state, revision.id),
  });
}

const UNDO_TREE = { help: "Show the undo tree", run: showUndoTree };

export const undoTree: Feature = {
  id: "undoTree",
  normal: { "<Leader>u": UNDO_TREE },
  commands: { undotree: UNDO_TREE },
};
