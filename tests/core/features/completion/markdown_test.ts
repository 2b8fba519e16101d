import assert from "node:assert/strict";
import { renderMarkdown } from "../../../../core/features/completion/markdown.ts";

function shown(source) {
  return renderMarkdown(source).map((block) =>
    "code" in block
      ? `${block.language}{${block.code}}`
      : block.map(({ text, role }) => role ? `<${role.split(".")[1]} ${text}>` : text).join("")
  );
}

Deno.test("Markdown loses its marks and keeps their meaning", () => {
  assert.deepEqual(shown("# Title\n**bold** _it_ `a*b*` [link](http://x) \\* &lt;"), [
    "<heading Title>",
    "<bold bold> <italic it> <raw a*b*> <link link> * <",
  ]);
});

Deno.test("underscores and stars in names and sums are no emphasis", () => {
  assert.deepEqual(shown("snake_case_name and 2 * 3 * 4"), ["snake_case_name and 2 * 3 * 4"]);
});

Deno.test("a paragraph is one row, but lists and hard breaks are not joined", () => {
  assert.deepEqual(shown("one\ntwo  \nthree\n- a\n- b\n\n\n\nend"), [
    "one two",
    "three",
    "<list • >a",
    "<list • >b",
    "",
    "end",
  ]);
});

Deno.test("fenced code stays as it is, closed or not", () => {
  assert.deepEqual(shown("```ts\n# a\n\n*b*\n```\ntext\n~~~\nopen"), [
    "ts{# a\n\n*b*}",
    "text",
    "{open}",
  ]);
});
