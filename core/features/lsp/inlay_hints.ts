import type { InlayHint } from "vscode-languageserver-protocol";
import { changeBuffer } from "../../engine/buffer/buffer_list.ts";
import { changesSince } from "../../engine/buffer/change_log.ts";
import { debouncer } from "../../engine/debounce.ts";
import type { VisibleText } from "../../engine/feature.ts";
import { bufferField, stateField } from "../../engine/field.ts";
import { cancel } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { clampLine } from "../../base/text/lines.ts";
import type { Decoration } from "../../engine/decoration.ts";
import { type Extent, toOffset, toRange } from "./positions.ts";
import { startInquiry, thisDocument } from "./query.ts";
import { brief, serverWith } from "./servers.ts";
import { createSpans, followSpans, type Spans, spansBetween } from "./spans.ts";

interface Hint extends Extent {
  readonly text: string;
}

/** Hints are fetched for the page of this many lines that the window's top is in, and those round it. */
const PAGE = 100;
const HINT_LENGTH = 40;

const hints = bufferField<Spans<Hint> | undefined>(
  undefined,
  (spans, change) => spans && followSpans(spans, change),
);

/** All that the latest hints depend on. */
const basis = stateField("");
const lastRequest = stateField(0);
const afterPause = debouncer(250);

function toHint(text: Rope, { position, label, paddingLeft, paddingRight }: InlayHint): Hint {
  const at = toOffset(text, position);
  const words = typeof label === "string" ? label : label.map(({ value }) => value).join("");
  const padded = `${paddingLeft ? " " : ""}${brief(words, HINT_LENGTH)}${paddingRight ? " " : ""}`;
  return { from: at, to: at, text: padded };
}

function fetchHints(state: State): State {
  const server = serverWith(state, "inlayHintProvider");
  if (!server) return hints.set(state, undefined);
  const { buffer: { id, text, version }, window: { scroll, rect } } = state;
  const first = clampLine(text, scroll.top - 2 * PAGE);
  const last = clampLine(text, scroll.top + rect.height + 2 * PAGE);
  const range = toRange(text, text.lineStart(first), text.lineEnd(last));
  const sent = startInquiry<InlayHint[]>(
    cancel(state, lastRequest.get(state)),
    { server, method: "textDocument/inlayHint", params: { ...thisDocument(state), range } },
    (state, answer) =>
      changeBuffer(state, id, (buffer) => {
        const change = changesSince(buffer, version);
        const found = (answer ?? []).map((hint) => toHint(text, hint));
        return change ? hints.setIn(buffer, createSpans(found, change)) : buffer;
      }),
  );
  return lastRequest.set(sent.state, sent.id);
}

export function followHints(state: State): State {
  const { buffer: { id, version, options }, window: { scroll } } = state;
  if (!options.inlayhints) return state;
  const server = serverWith(state, "inlayHintProvider");
  const busy = server?.progress !== undefined;
  const now = `${id} ${version} ${Math.floor(scroll.top / PAGE)} ${server?.revision} ${busy}`;
  return now === basis.get(state) ? state : afterPause(basis.set(state, now), fetchHints);
}

export function decorateHints({ buffer, from, to }: VisibleText): Decoration[] {
  const spans = buffer.options.inlayhints ? hints.get(buffer) : undefined;
  return (spans ? spansBetween(spans, from, to) : [])
    .map(({ from, text }) => ({ kind: "inlay", at: from, text, role: "ui.virtual" }));
}
