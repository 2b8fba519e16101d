import type { State } from "../../engine/state.ts";
import type { MarkedString, MarkupContent } from "vscode-languageserver-protocol";
import { type Block, codeBlock, renderMarkdown, renderPlainText } from "../completion/markdown.ts";

/** Sections one below the other, with a blank row between those that have something. */
export function joinBlocks(sections: readonly (readonly Block[])[]): Block[] {
  return sections.filter(({ length }) => length > 0)
    .flatMap((section, index) => index === 0 ? section : [[], ...section]);
}

/** The documentation of a completion or signature, in which a bare string is plain text. */
export function renderDocumentation(
  state: State,
  content: string | MarkupContent | undefined,
): Block[] {
  if (!content || typeof content === "string") return renderPlainText(content ?? "");
  return content.kind === "markdown"
    ? renderMarkdown(state, content.value)
    : renderPlainText(content.value);
}

/** The contents of a hover, in which a bare string is Markdown. */
export function renderHover(
  state: State,
  contents: MarkupContent | MarkedString | MarkedString[],
): Block[] {
  return joinBlocks(
    [contents].flat().map((part) => {
      if (typeof part === "string") return renderMarkdown(state, part);
      return "language" in part
        ? [codeBlock(part.language, part.value)]
        : renderDocumentation(state, part);
    }),
  );
}
