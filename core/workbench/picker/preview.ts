/** Previews of text, plain at once and in colour when the parser has answered. */
import { colorText } from "../languages/colors.ts";
import { type Buffer, bufferName, contentOf, shortPath } from "../../engine/buffer/buffer.ts";
import { bufferWithPath } from "../../engine/buffer/buffer_list.ts";
import { request, requestType } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { detectLanguage } from "../languages/detect.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { clampLine, lastLine } from "../../base/text/lines.ts";
import type { Row } from "../../engine/decoration.ts";
import { expandTabs } from "../../layout/wrap_row.ts";
import type { ShowPreview } from "./picker.ts";
import { previewReach } from "./scroll.ts";

/** Answers with about that many lines from the start of a file. A refusal says why there are none. */
export const peekFile = requestType<{ readonly path: string; readonly lines: number }, Rope>(
  "picker.peek",
);

const WIDEST_LINE = 300;
/** Lines coloured beyond those shown, so that a comment or string that crosses the edge is whole. */
const MARGIN = 200;

interface Excerpt {
  readonly title: string;
  /** Every line ends with a break, as in a buffer. */
  readonly text: Rope;
  /** A language's name, alias or extension. */
  readonly language: string;
  /** The line to centre and mark. Without it, the text shows from its start. */
  readonly line?: number;
}

/** Puts the number of its line, or a sign, before a row. */
export function numbered(row: Row, label: string, width: number, role: string = "ui.gutter"): Row {
  return [{ text: `${label.padStart(width)} `, role }, ...expandTabs(row)];
}

export function previewText(state: State, excerpt: Excerpt, show: ShowPreview): State {
  const { title, text, language } = excerpt;
  const line = clampLine(text, excerpt.line ?? 0);
  const reach = previewReach(state);
  const [first, last] = [Math.max(0, line - reach), Math.min(lastLine(text), line + reach)];
  const [from, to] = [Math.max(0, first - MARGIN), Math.min(lastLine(text), last + MARGIN)];
  const lines = Array.from({ length: to - from + 1 }, (_, index) => {
    const start = text.lineStart(from + index);
    const end = Math.min(text.lineEnd(from + index), start + WIDEST_LINE);
    return text.sliceString(start, end);
  });
  const focus = excerpt.line === undefined ? undefined : line - first;
  const digits = String(last + 1).length;
  const showRows = (state: State, colored: readonly Row[]): State => {
    const rows = colored.slice(first - from, last - from + 1)
      .map((row, index) => numbered(row, String(first + index + 1), digits));
    return show(state, { title, rows, focus });
  };
  const plain = showRows(state, lines.map((text) => [{ text }]));
  if (language === "") return plain;
  return request(
    plain,
    colorText,
    { language, text: lines.join("\n") },
    showRows,
    (state) => state,
  );
}

export function previewBuffer(
  state: State,
  buffer: Buffer,
  line: number | undefined,
  show: ShowPreview,
): State {
  const { text, options: { filetype: language } } = buffer;
  return previewText(state, { title: bufferName(state, buffer), text, language, line }, show);
}

/** Shows the buffer, if the file has one; else what is on disk. */
export function previewFile(
  state: State,
  path: string,
  line: number | undefined,
  show: ShowPreview,
): State {
  const buffer = bufferWithPath(state, path);
  if (buffer) return previewBuffer(state, buffer, line, show);
  const title = shortPath(state, path);
  const note = (state: State, text: string): State =>
    show(state, { title, rows: [[{ text, role: "ui.muted" }]], wrap: true });
  const onStart = (state: State, start: Rope): State => {
    const { text } = contentOf(start);
    const language = detectLanguage(state, path, text);
    return previewText(state, { title, text, language, line }, show);
  };
  const lines = (line ?? 0) + previewReach(state) + MARGIN;
  return request(state, peekFile, { path, lines }, onStart, note);
}
