import assert from "node:assert/strict";
import * as fc from "fast-check";
import { splitPattern } from "../../../../core/base/pattern/delimited.ts";
import { compilePattern, type PatternOptions } from "../../../../core/base/pattern/pattern.ts";
import { Scanner } from "../../../../core/base/pattern/scanner.ts";
import { Rope } from "../../../../core/base/rope/rope.ts";

/** Takes the « » out of `marked`, and puts them back around each match. */
function remark(source: string, marked: string, options?: PatternOptions) {
  const text = marked.replace(/[«»]/g, "");
  const scanner = new Scanner(compilePattern(source, options), Rope.from(`${text}\n`));
  let result = "", at = 0;
  for (let match = scanner.find(0); match; match = scanner.find(Math.max(at, match.start + 1))) {
    result += `${text.slice(at, match.from)}«${match.groups[0]}»`;
    at = match.to;
  }
  return result + text.slice(at);
}

/** The matches were recorded from Vim 9.0. */
const MATCHES = [
  ["a\\+b\\=", "c«aab» «a»"],
  ["\\v(ab|c){2}", "«abc» «cab» ab"],
  ["\\Va.*\\.", "«a.*b» aab"],
  ["\\Ma*\\.", "«a*b» aab"],
  ["a^b$c", "«a^b$c»"],
  ["^*a\\|b$", "«*a» «b»\nb c"],
  ["\\<\\k\\+\\>", "«one_1» «é»-«ж中文かな»"],
  ["\\<e", "«e» the («e»)"],
  ["foo\\zsbar\\zebaz", "foo«bar»baz foobar"],
  ["a.\\{-}b", "«a1b»2b «ab»"],
  ["x\\{2,3}", "x «xx» «xxx»x"],
  ["\\d\\D\\s\\S", "«1a b»"],
  ["\\c\\u[a-c]", "aa «Ab» «AB»"],
  ["[]x-]\\+", "a«]x-»b"],
  ["[^a-c\\d100]", "abcd«e»\n«f»"],
  ["[[:upper:][:digit:]]\\+", "a«É1»b"],
  ["[[=e=]]", "«e»«é»«è»a"],
  ["a[b", "«a[b»"],
  ["a\\_s*b", "«a \n \nb»"],
  ["a\\nb", "«a\nb» a b"],
  ["\\(a\\)\\@<=b\\|c\\(d\\)\\@!", "a«b» b cd «c»e"],
  ["\\(a\\)\\@<!b\\(c\\)\\@=", "abc «b»c b"],
  ["\\(a*\\)\\@>ab\\|c", "aab «c»"],
  [".*b\\&a..", "«a12» b"],
  ["fu\\%[nction]", "«fu» «func» «function»s"],
  ["\\%d97\\%x62\\%u00e9", "«abé»"],
  ["\\%^.\\|.\\%$", "«a»b\nc«d»"],
  ["\\%2l\\w", "ab\n«c»«d»\ne"],
  ["\\%>1c.\\+\\%<5c", "a«bc»def\né«a»bc"],
  ["\\%9v.", "\t«a»b\n12345678«9»"],
  ["\\(\\w\\)\\1", "he«ll»o aA"],
  ["\\c\\(\\w\\)\\1", "he«ll»o «aA»"],
  ["e", "e\u0301 «e»"],
  ["\\Ze", "«e\u0301» «e»"],
  [".", "«😀»«e\u0301»"],
];

Deno.test("patterns match what they match in Vim", () => {
  assert.deepEqual(MATCHES.map(([source, marked]) => [source, remark(source, marked)]), MATCHES);
});

Deno.test("options decide case, magic, keywords and ~", () => {
  const smart = { ignoreCase: true, smartCase: true };
  const cases: [string, string, PatternOptions][] = [
    ["é\\S", "«éa» «Éa»", smart],
    ["É", "é «É»", smart],
    ["a\\C", "«a» A", smart],
    ["a.", "ab «a.»", { magic: false }],
    ["\\<b", "a-b «b»", { iskeyword: "@,-" }],
    ["~", "ab «a.»", { tilde: "a." }],
  ];
  for (const [source, marked, options] of cases) {
    assert.equal(remark(source, marked, options), marked);
  }
});

Deno.test("a wrong pattern names its mistake", () => {
  const mistakes = {
    "\\(a": "unmatched \\(",
    "\\va)": "unmatched )",
    "a**": "* cannot follow *",
    "\\+": "\\+ follows nothing",
    "a\\{x}": "\\{ needs the form {n,m}",
    "[z-a]": "the range z-a is reversed",
    "\\1": "\\1 refers to no earlier group",
    "\\%q": "\\%q is not an atom",
    "~": "~ needs a previous substitute string",
  };
  for (const [source, cause] of Object.entries(mistakes)) {
    assert.throws(() => compilePattern(source), { message: `Invalid pattern: ${cause}` });
  }
});

Deno.test("a delimiter ends a pattern unless it is escaped or in a collection", () => {
  assert.deepEqual(splitPattern("a\\/[/]b/e", "/"), { pattern: "a\\/[/]b", rest: "e" });
  assert.deepEqual(splitPattern("\\V[/]", "/"), { pattern: "\\V[", rest: "]" });
  assert.deepEqual(splitPattern("a\\?", "?"), { pattern: "a?", rest: undefined });
});

Deno.test("scanning in pieces finds what a RegExp finds in the whole text", async () => {
  const pairs: [string, RegExp][] = [
    ["a.*c", /a[^\n]*c/gu],
    ["b\\_[^c]*c", /b[^c]*c/gu],
    ["^a\\+$", /^a+$/gmu],
    ["\\(ba*\\)\\@<=c", /(?<=ba*)c/gu],
    ["\\n\\+b", /\n+b/gu],
    ["b\\(a*c\\)\\@!", /b(?!a*c)/gu],
    ["c\\(a\\+\\)b\\1", /c(a+)b\1/gu],
    ["😀\\{2}", /😀{2}/gu],
    ["\\%^.\\|.\\%$", /^.|.(?=\n$)/gu],
  ];
  const run = fc.tuple(fc.constantFrom(..."aabc\n😀"), fc.constantFrom(1, 1, 2, 700, 1500));
  await fc.assert(
    fc.property(fc.array(run, { maxLength: 30 }), (runs) => {
      const text = runs.map(([character, times]) => character.repeat(times)).join("") + "\n";
      for (const [source, plain] of pairs) {
        const scanner = new Scanner(compilePattern(source), Rope.from(text)), found = [];
        for (let match = scanner.find(0); match; match = scanner.find(match.to)) {
          found.push([match.from, match.to]);
        }
        assert.deepEqual(
          found,
          [...text.matchAll(plain)].map((m) => [m.index, m.index + m[0].length]),
          source,
        );
      }
    }),
    { seed: 1, numRuns: 40 },
  );
});
