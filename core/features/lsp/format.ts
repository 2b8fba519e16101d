import { callServer } from "./requests.ts";
import type { TextEdit } from "vscode-languageserver-protocol";
import { closeUndoStep } from "../../engine/buffer/edit.ts";
import { remark, tell } from "../../engine/message.ts";
import { askWithin } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import type { ExCall } from "../../engine/command.ts";
import { guessIndent } from "../syntax/indent_style.ts";
import { adoptIndent } from "../syntax/setup.ts";
import { shiftWidth } from "../../base/text/indent.ts";
import { toRange } from "./positions.ts";
import { answering, callFor, query, type Question, thisDocument } from "./query.ts";
import { requireServer, type Server, serverWith } from "./servers.ts";
import { applyServerChange, toChange } from "./text_edits.ts";

/** How long a save waits for its formatting. */
const SAVE_PATIENCE_MS = 1000;

function formatting(state: State, server: Server, lines?: ExCall): Question {
  const { text, options } = state.buffer;
  const style = { tabSize: shiftWidth(options), insertSpaces: options.expandtab };
  const params = { ...thisDocument(state), options: style };
  if (!lines) return { server, method: "textDocument/formatting", params };
  const range = toRange(text, text.lineStart(lines.first), text.lineEnd(lines.last));
  return { server, method: "textDocument/rangeFormatting", params: { ...params, range } };
}

function reformat(state: State, edits: readonly TextEdit[] | null): State {
  const change = toChange(state.buffer.text, edits ?? []);
  if (change.isEmpty) return state;
  const formatted = applyServerChange(closeUndoStep(state), change);
  // Many formatters ignore the indent that they are asked for. New lines should match theirs.
  const [before, after] = [state, formatted].map(({ buffer }) => guessIndent(buffer.text));
  const isSame = before?.expandtab === after?.expandtab && before?.shiftwidth === after?.shiftwidth;
  return isSame ? formatted : adoptIndent(formatted);
}

export function format(state: State, call: ExCall): State {
  const lines = call.addresses > 0 ? call : undefined;
  const server = lines
    ? requireServer(state, "documentRangeFormattingProvider", "format a range")
    : requireServer(state, "documentFormattingProvider", "format");
  const question = { ...formatting(state, server, lines), edits: true };
  return query<TextEdit[]>(state, question, (state, edits) => {
    const formatted = reformat(state, edits);
    return formatted === state ? remark(state, `${server.name} changed nothing`) : formatted;
  });
}

/** Whatever the server does or fails to do, the save goes on. */
export function formatOnSave(state: State): State {
  const { formatonsave, modifiable } = state.buffer.options;
  const server = formatonsave && modifiable && serverWith(state, "documentFormattingProvider");
  if (!server) return state;
  const { text } = state.buffer;
  const question = formatting(state, server);
  const skip = (state: State, why: string): State =>
    tell(state, `Not formatted: ${server.name} ${why}`, "warning");
  return askWithin(state, SAVE_PATIENCE_MS, callServer, callFor(question), {
    onReply: answering<TextEdit[]>(
      question,
      (state, edits) => state.buffer.text === text ? reformat(state, edits) : state,
    ),
    onRefusal: (state, reason) => skip(state, `failed (${reason})`),
    onTimeout: (state) => skip(state, "took too long"),
  }).state;
}
