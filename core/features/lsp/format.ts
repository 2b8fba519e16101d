/** Formatting by a server. */
import type { FormattingOptions, TextEdit } from "vscode-languageserver-protocol";
import type { Rope } from "../../base/rope/rope.ts";
import { shiftWidth } from "../../base/text/indent.ts";
import type { Buffer } from "../../engine/buffer/buffer.ts";
import type { ExCall } from "../../engine/command.ts";
import type { State } from "../../engine/state.ts";
import { toRange } from "./positions.ts";
import { query, queryWithin, type Question, thisDocument } from "./query.ts";
import { type Capability, type Server, serverWith } from "./servers.ts";
import { toChange } from "./text_edits.ts";

type OnText = (state: State, formatted: Rope) => State;

export function formattingCapability(lines: ExCall | undefined): Capability {
  return lines ? "documentRangeFormattingProvider" : "documentFormattingProvider";
}

export function formattingOptions({ options }: Buffer): FormattingOptions {
  return { tabSize: shiftWidth(options), insertSpaces: options.expandtab };
}

function formatting(state: State, server: Server, lines?: ExCall): Question {
  const { text } = state.buffer;
  const params = { ...thisDocument(state), options: formattingOptions(state.buffer) };
  if (!lines) return { server, method: "textDocument/formatting", params };
  const range = toRange(text, text.lineStart(lines.first), text.lineEnd(lines.last));
  return { server, method: "textDocument/rangeFormatting", params: { ...params, range } };
}

function edited(text: Rope, edits: readonly TextEdit[] | null): Rope {
  return toChange(text, edits ?? []).apply(text);
}

export function formatByServer(
  state: State,
  server: Server,
  lines: ExCall | undefined,
  onText: OnText,
): State {
  const question = { ...formatting(state, server, lines), edits: true };
  return query<TextEdit[]>(
    state,
    question,
    (state, edits) => onText(state, edited(state.buffer.text, edits)),
  );
}

export function formatBeforeSaving(
  state: State,
  onText: OnText,
  onTrouble: (state: State, why: string) => State,
): State {
  const server = serverWith(state, "documentFormattingProvider");
  if (!server) return state;
  const { text } = state.buffer;
  return queryWithin<TextEdit[]>(
    state,
    state.options.formattimeout,
    formatting(state, server),
    (state, edits) => state.buffer.text === text ? onText(state, edited(text, edits)) : state,
    onTrouble,
  );
}
