/** The symbols of a buffer from its tree, for when no server lists them. */
import { remark } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { fail } from "../../engine/tasks.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { recordJump } from "../../vim/memory/marks.ts";
import { languageOf } from "../../workbench/languages/language.ts";
import { openPicker } from "../../workbench/picker/open.ts";
import { previewBuffer } from "../../workbench/picker/preview.ts";
import { firstNonBlank, lastLine } from "../../base/text/lines.ts";
import { lineStart } from "./embedded.ts";
import { MAX_PARSED_LENGTH } from "./limits.ts";
import type { Heading } from "./requests.ts";
import { askTree, noTree } from "./tree.ts";

const KIND_WIDTH = 12;

/** Without a tree, the lines at which `]]` stops. */
function sectionsOf(state: State): Heading[] | undefined {
  const { text } = state.buffer;
  const pattern = languageOf(state)?.sections;
  if (!pattern || text.length > MAX_PARSED_LENGTH) return undefined;
  return Array.from({ length: lastLine(text) + 1 }, (_, line) => line).flatMap((line) => {
    const content = lineStart(text, line);
    if (!pattern.test(content)) return [];
    return { kind: "section", name: content.trim(), depth: 0, offset: firstNonBlank(text, line) };
  });
}

function pick(state: State, headings: readonly Heading[]): State {
  const { buffer, window: { cursor } } = state;
  const lineOf = ({ offset }: Heading): number => buffer.text.lineAt(offset);
  return openPicker<Heading>(state, {
    title: "Outline",
    source: headings,
    transient: true,
    selected: Math.max(0, headings.findLastIndex(({ offset }) => offset <= cursor)),
    describe: (heading) => ({
      label: heading.name,
      isText: true,
      before: [{
        text: heading.kind.padEnd(KIND_WIDTH) + "  ".repeat(heading.depth),
        role: "ui.muted",
      }],
      aside: [{ text: `:${lineOf(heading) + 1}`, role: "ui.muted" }],
    }),
    accept: (state, { offset }) =>
      moveCursor(recordJump(state), Math.min(offset, state.buffer.text.length - 1)),
    preview: (state, heading, show) => previewBuffer(state, buffer, lineOf(heading), show),
  });
}

export function pickFromOutline(state: State): State {
  return askTree(state, "outline", "all", (state, found) => {
    const headings = found ?? sectionsOf(state);
    if (!headings) return fail(state, noTree(state));
    return headings.length > 0 ? pick(state, headings) : remark(state, "No symbols in this buffer");
  });
}
