/** Tints the other uses of the name that the cursor rests on: the protocol's document highlights. */
import type { DocumentHighlight } from "vscode-languageserver-protocol";
import type { Rope } from "../../base/rope/rope.ts";
import { debouncer } from "../../engine/debounce.ts";
import type { Decoration } from "../../engine/decoration.ts";
import type { VisibleText } from "../../engine/feature.ts";
import { stateField } from "../../engine/field.ts";
import { cancel } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { type Extent, toExtent } from "./positions.ts";
import { startInquiry, thisPosition } from "./query.ts";
import { type Server, serverWith } from "./servers.ts";

interface Occurrences {
  readonly text: Rope;
  readonly cursor: number;
  readonly request?: number;
  readonly extents: readonly Extent[];
}

const MAX_OCCURRENCES = 2000;

const occurrences = stateField<Occurrences | undefined>(undefined);
const afterPause = debouncer(200);

function serverFor(state: State): Server | undefined {
  const applies = state.mode.kind === "normal" && state.buffer.options.highlightuses;
  return applies ? serverWith(state, "documentHighlightProvider") : undefined;
}

function fetchOccurrences(state: State): State {
  const server = serverFor(state);
  if (!server) return state;
  const { buffer: { text }, window: { cursor } } = state;
  const question = {
    server,
    method: "textDocument/documentHighlight",
    params: thisPosition(state),
  };
  const sent = startInquiry<DocumentHighlight[]>(state, question, (state, found) => {
    const extents = (found ?? []).slice(0, MAX_OCCURRENCES).map(({ range }) =>
      toExtent(text, range)
    );
    return occurrences.set(state, { text, cursor, extents });
  });
  return occurrences.set(sent.state, { text, cursor, request: sent.id, extents: [] });
}

export function followOccurrences(state: State): State {
  const known = occurrences.get(state);
  const { buffer: { text }, window: { cursor } } = state;
  const server = serverFor(state);
  const holds = known?.text === text &&
    (known.cursor === cursor ||
      known.extents.some(({ from, to }) => from <= cursor && cursor < to));
  if (server ? holds : !known) return state;
  if (known?.request !== undefined) state = cancel(state, known.request);
  if (!server) return occurrences.set(state, undefined);
  return afterPause(occurrences.set(state, { text, cursor, extents: [] }), fetchOccurrences);
}

export function decorateOccurrences(state: State, view: VisibleText): Decoration[] {
  const known = occurrences.get(state);
  if (known?.text !== view.buffer.text) return [];
  return known.extents.filter(({ from, to }) => to > view.from && from < view.to)
    .map((extent) => ({ kind: "highlight", ...extent, role: "ui.occurrence" }));
}
