import { changeBuffer } from "../../engine/buffer/buffer_list.ts";
import { event } from "../../engine/action.ts";
import type { VisibleText } from "../../engine/feature.ts";
import { bufferField } from "../../engine/field.ts";
import { tell } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { changesSince } from "../../engine/buffer/change_log.ts";
import type { Decoration } from "../../engine/decoration.ts";
import { colorLines } from "./line_colors.ts";
import type { Range } from "./requests.ts";
import { mapSpans, NO_SPANS, patchSpans, spanIndex, type Spans, STRIDE } from "./spans.ts";

/** The colours of what is on screen and near it. They follow edits until the parser catches up. */
export const highlights = bufferField(NO_SPANS, mapSpans);

const EVERYWHERE: readonly Range[] = [{ from: 0, to: Infinity }];

interface Colors {
  readonly buffer: number;
  readonly filetype: string;
  /** The version of the text that the rest describes. */
  readonly version: number;
  readonly spans: Spans;
  /** With it, only the colours in these ranges are replaced. */
  readonly only?: readonly Range[];
}

export const colorsFound = event((state, colors: Colors) =>
  changeBuffer(state, colors.buffer, (buffer) => {
    const change = changesSince(buffer, colors.version);
    if (!change || buffer.options.filetype !== colors.filetype) return buffer;
    const spans = mapSpans(colors.spans, change);
    const only = colors.only?.map(({ from, to }) => ({
      from: change.map(from, 1),
      to: change.map(to, 1),
    }));
    // Copied even when whole, since V8 gives a worker's arrays a slower shape than ours.
    return highlights.setIn(buffer, patchSpans(highlights.get(buffer), spans, only ?? EVERYWHERE));
  })
);

/** A buffer has become plain text. */
export const colorsLost = event((
  state,
  news: { readonly buffer: number; readonly notice: string },
) =>
  tell(
    changeBuffer(state, news.buffer, (buffer) => highlights.setIn(buffer, NO_SPANS)),
    news.notice,
    "warning",
  )
);

export function colorSyntax(state: State, view: VisibleText): readonly Decoration[] {
  if (!state.options.syntaxcolors) return [];
  const spans = highlights.get(view.buffer);
  const { data, roles } = spans;
  if (data.length === 0) return colorLines(view);
  const found: Decoration[] = [];
  for (let at = spanIndex(spans, view.from); data[at] < view.to; at += STRIDE) {
    found.push({ kind: "highlight", from: data[at], to: data[at + 1], role: roles[data[at + 2]] });
  }
  return found;
}
