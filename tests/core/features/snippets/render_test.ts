import assert from "node:assert/strict";
import * as fc from "fast-check";
import { renderSnippet } from "../../../../core/features/snippets/render.ts";
import { applyTransform } from "../../../../core/features/snippets/transform.ts";

const VARIABLES = { FILE: "my-file.test.ts", EMPTY: "" };

function render(source) {
  const variable = (name) => VARIABLES[name];
  return renderSnippet(source, { indent: "  ", tab: "····", variable, transform: applyTransform });
}

/** The text, then each field as its stop, "~" for a mirror, and its text. */
function summary(source) {
  const { text, fields } = render(source);
  const listed = fields.map((f) => `${f.stop}${f.mirror ? "~" : ":"}${text.slice(f.from, f.to)}`);
  return [text, ...listed];
}

const CASES = [
  ["tab stops", "a$1b${2}c$0d", ["abcd", "1:", "2:", "0:"]],
  ["nested placeholders", "${1:a ${2:b}}", ["a b", "1:a b", "2:b", "0:"]],
  ["a mirror before its placeholder", "$1 ${1:x}", ["x x", "1~x", "1:x", "0:"]],
  ["choices with escapes", String.raw`${"$"}{1|a\,b,c\|d|}`, ["a,b", "1:a,b", "0:"]],
  ["escapes", "\\$1 \\} \\\\ \\n", ["$1 } \\ \\n", "0:"]],
  ["a known variable", "$FILE ${FILE:no}", ["my-file.test.ts my-file.test.ts", "0:"]],
  ["an empty variable's default", "${EMPTY:${1:d}}$EMPTY", ["d", "1:d", "0:"]],
  ["an unknown variable, as a placeholder", "$1$WHAT", ["WHAT", "1:", "2:WHAT", "0:"]],
  ["a variable's transform", "${FILE/(.*?)\\..+$/${1:/pascalcase}/}", ["MyFile", "0:"]],
  ["a mirror's transform", "${1:ab} ${1/./<$0>/g}", ["ab <a><b>", "1:ab", "1~<a><b>", "0:"]],
  ["conditions in a format", "${FILE/(x)?(m).*/${1:?a:b}${2:+c}${1:-d}\\//}", ["bcd/", "0:"]],
  ["an invalid pattern, as no change", "${FILE/(/x/}", ["my-file.test.ts", "0:"]],
  ["breaks and tabs, indented", "{\r\n\t$0\n}", ["{\n  ····\n  }", "0:"]],
  ["what does not parse, as text", "${1:a $2 ${ $ }", ["a  ${ $ ", "1:a  ${ $ ", "2:", "0:"]],
  ["an unclosed placeholder, as text", "${1:a $2", ["${1:a ", "2:", "0:"]],
  ["a placeholder that holds itself", "${1:a$1}", ["a", "1:a", "0:"]],
];

for (const [name, source, expected] of CASES) {
  Deno.test(`a snippet renders ${name}`, () => assert.deepEqual(summary(source), expected));
}

Deno.test("any text renders, with its fields inside it and a last stop", async () => {
  const pieces = fc.constantFrom(
    "$",
    "{",
    "}",
    "${1:",
    "${2:",
    "$1",
    "$2",
    "|",
    ",",
    "/",
    "\\",
    "a",
  );
  await fc.assert(
    fc.property(fc.array(pieces, { maxLength: 30, size: "max" }), (parts) => {
      const { text, fields } = render(parts.join(""));
      assert(fields.every(({ from, to }) => 0 <= from && from <= to && to <= text.length));
      assert(fields.some(({ stop }) => stop === 0));
    }),
    { seed: 1, numRuns: 500 },
  );
});

Deno.test("mirrors that double at each level cannot exhaust memory", () => {
  const levels = Array.from({ length: 60 }, (_, n) => `\${${n + 2}:$${n + 1}$${n + 1}}`);
  assert(render("${1:x}" + levels.join("")).text.length < 200_000);
  assert.equal(render("${1:}" + levels.join("")).text, "");
});
