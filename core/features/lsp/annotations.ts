/** What a server says of the text around the window, fetched after each pause and kept with edits. */
import type { Range } from "vscode-languageserver-protocol";
import type { Rope } from "../../base/rope/rope.ts";
import { clampLine } from "../../base/text/lines.ts";
import type { BufferOptions } from "../../engine/options/table.ts";
import { changeBuffer } from "../../engine/buffer/buffer_list.ts";
import { changesSince } from "../../engine/buffer/change_log.ts";
import { debouncer } from "../../engine/debounce.ts";
import type { VisibleText } from "../../engine/feature.ts";
import { bufferField, stateField } from "../../engine/field.ts";
import { cancel } from "../../engine/request.ts";
import type { State, Transition } from "../../engine/state.ts";
import { type Extent, toRange } from "./positions.ts";
import { type Question, startInquiry } from "./query.ts";
import { type Capability, type Server, serverWith } from "./servers.ts";
import { createSpans, followSpans, type Spans, spansBetween } from "./spans.ts";

interface Kind<Answer, T extends Extent> {
  readonly capability: Capability;
  readonly isOn: (options: BufferOptions) => boolean;
  /** Gives `undefined` if the server is not to be asked. */
  readonly question: (state: State, server: Server, range: Range) => Question | undefined;
  readonly read: (answer: Answer, text: Rope, range: Range, server: Server) => T[];
}

interface Annotations<T> {
  /** For the end of each update. */
  readonly follow: Transition;
  readonly visible: (view: VisibleText) => T[];
}

/** They are fetched for the page of this many lines that the window's top is in, and those round it. */
const PAGE = 100;
const PAUSE_MS = 250;

/** Define each kind once, like a field. */
export function annotations<Answer, T extends Extent>(kind: Kind<Answer, T>): Annotations<T> {
  const known = bufferField<Spans<T> | undefined>(
    undefined,
    (spans, change) => spans && followSpans(spans, change),
  );
  /** All that the latest ones depend on. */
  const basis = stateField("");
  const lastRequest = stateField(0);
  const afterPause = debouncer(PAUSE_MS);

  const fetch: Transition = (state) => {
    const { buffer: { id, text, version }, window: { scroll, rect } } = state;
    const first = clampLine(text, scroll.top - 2 * PAGE);
    const last = clampLine(text, scroll.top + rect.height + 2 * PAGE);
    const range = toRange(text, text.lineStart(first), text.lineEnd(last));
    const server = serverWith(state, kind.capability);
    const question = server && kind.question(state, server, range);
    if (!question) return known.set(state, undefined);
    const keep = (state: State, answer: Answer | null): State =>
      changeBuffer(state, id, (buffer) => {
        const change = changesSince(buffer, version);
        const found = answer ? kind.read(answer, text, range, server) : [];
        return change ? known.setIn(buffer, createSpans(found, change)) : buffer;
      });
    const sent = startInquiry(
      cancel(state, lastRequest.get(state)),
      question,
      keep,
      (state) => state,
    );
    return lastRequest.set(sent.state, sent.id);
  };

  return {
    follow(state: State): State {
      const { buffer, buffer: { id, version }, window: { scroll } } = state;
      if (!kind.isOn(buffer.options)) return state;
      const server = serverWith(state, kind.capability);
      if (!server) return known.get(buffer) ? known.set(state, undefined) : state;
      const busy = server.progress !== undefined;
      const now = `${id} ${version} ${Math.floor(scroll.top / PAGE)} ${server.revision} ${busy}`;
      return now === basis.get(state) ? state : afterPause(basis.set(state, now), fetch);
    },
    visible({ buffer, from, to }: VisibleText): T[] {
      const spans = kind.isOn(buffer.options) ? known.get(buffer) : undefined;
      return spans ? spansBetween(spans, from, to) : [];
    },
  };
}
