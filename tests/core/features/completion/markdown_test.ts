import assert from "node:assert/strict";
import { Lexer } from "marked";
import { Session } from "../../harness.ts";
import { lexerLoaded, renderMarkdown } from "../../../../core/features/completion/markdown.ts";

const { state } = new Session().send(lexerLoaded((text) => Lexer.lex(text)));

function shown(source) {
  return renderMarkdown(state, source).map((block) =>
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

Deno.test("tables line up, and lists nest and count", () => {
  assert.deepEqual(
    shown("| a | bb |\n|-|-|\n| 語語 | `c` |\n\n3. x\n   - y\n4. [z][r]\n\n[r]: /u"),
    [
      "<bold a>     <bold bb>",
      "語語  <raw c>",
      "",
      "<list 3. >x",
      "   <list • >y",
      "<list 4. ><link z>",
    ],
  );
});

Deno.test("a type's parameters are not taken for tags", () => {
  assert.deepEqual(shown("a Vec<T> of <b>it</b><br>&#x41;&#66;"), ["a Vec<T> of it", "AB"]);
});

Deno.test("rules and gaps neither start nor end the text", () => {
  assert.deepEqual(shown("---\n\n# a\n\nb\n\n---\n\nc\n\n---"), [
    "<heading a>",
    "",
    "b",
    `<muted ${"─".repeat(20)}>`,
    "c",
  ]);
});

Deno.test("nesting that overflows the parser shows as it was written", () => {
  assert.deepEqual(shown(">".repeat(20_000)), [">".repeat(20_000)]);
});
