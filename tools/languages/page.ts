import type { Language } from "../../core/workbench/languages/entry.ts";
import { commentForm, LANGUAGES } from "../../core/workbench/languages/table.ts";
import { INLINE_MARKDOWN } from "../../core/workbench/languages/types/prose.ts";
import { hasLineColors } from "../../core/features/syntax/line_colors.ts";

const SHOWN = 6;

function row(language: Language): string {
  const { name, extensions = [], fileNames = [], grammar, textmate, indent } = language;
  const names = [...extensions.map((end) => `.${end}`), ...fileNames];
  const files = names.slice(0, SHOWN).map((name) => `\`${name}\``).join(" ") +
    (names.length > SHOWN ? " …" : "");
  const colours = textmate ? "TextMate" : grammar ? "tree" : hasLineColors(name) ? "lines" : "";
  const keeps = indent?.keeps === true || indent?.layout === "outline" ||
    indent?.layout === "prose";
  const comment = commentForm(language).replace(/ %s$/, "");
  const cells = [
    `\`${name}\``,
    files || "by path or content",
    colours + (textmate && grammar ? ", with a tree" : ""),
    indent ? (keeps ? "typing" : "typing, `=`") : "",
    comment && `\`${comment}\``,
  ];
  return `| ${cells.join(" | ")} |\n`;
}

export function fileTypesPage(): string {
  const types = LANGUAGES.filter(({ name }) => name !== INLINE_MARKDOWN)
    .toSorted((a, b) => a.name < b.name ? -1 : 1);
  return "# File types\n\n" +
    `Jute knows these ${types.length} types. [Languages](languages.md) says what each column means for\n` +
    "editing. `deno task languages` writes this page from the table.\n\n" +
    "| `filetype` | Files | Colours | Indent | Comment |\n| --- | --- | --- | --- | --- |\n" +
    types.map(row).join("");
}
