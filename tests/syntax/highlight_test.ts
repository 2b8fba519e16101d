import assert from "node:assert/strict";
import * as fc from "fast-check";
import { detectLanguage } from "../../core/workbench/languages/detect.ts";
import { createEditor } from "../../core/editor.ts";
import { Rope } from "../../core/base/rope/rope.ts";
import { roleAt, styledRows } from "../../core/features/syntax/spans.ts";
import { analyst } from "./live.ts";
import { PROGRAMS } from "./programs.ts";

const languageOf = (name) => detectLanguage(createEditor(), name, Rope.empty);

/** The role that each piece of a sample must start with. */
const ROLES = {
  "a.rs": { "fn ": "keyword", '"none': "string", "// new": "comment", "println": "function.macro" },
  "a.c": {
    "static": "keyword",
    '"skip': "string",
    "// so": "comment",
    "#ifdef": "keyword.directive",
  },
  "a.cpp": { "template": "keyword", '"made': "string", "// once": "comment", "sort": "function" },
  "a.go": {
    "func ": "keyword",
    '"fmt': "string",
    "// at": "comment",
    "Println": "function.method",
  },
  "a.zig": { "pub ": "keyword", '"std': "string", "// across": "comment", "Point": "type" },
  "a.lua": { "elseif": "keyword", '"end': "string", "-- then": "comment", "name": "property" },
  "a.py": {
    "def ": "keyword",
    '"no': "string",
    "# really": "comment",
    "push(item)": "function.method",
  },
  "a.js": { "export": "keyword", '"code': "string", "// may": "comment", "[{(]": "string.regexp" },
  "a.ts": { "interface": "keyword", '"normal': "string", "// the": "comment", "number": "type" },
  "a.tsx": { "return": "keyword", '"Items': "string", "// shown": "comment", "h1": "tag" },
  "a.html": {
    "head": "tag",
    '"utf': "string",
    "<!-- ": "comment",
    "function": "keyword",
    "color": "property.key",
  },
  "a.css": {
    "@media": "keyword",
    '"}"': "string",
    "/* wide": "comment",
    "content": "property.key",
  },
  "a.json": { '"name"': "property.key", '"a["': "string", "true": "constant" },
  "a.toml": { "name": "property.key", '"Ada': "string", "# short": "comment", "package": "type" },
  "a.yaml": { "steps": "property.key", '"Build': "string", "# the": "comment" },
  "a.md": {
    "Title": "markup.heading",
    "text": "markup.italic",
    "def": "keyword",
    '"x"': "string",
    "# why": "comment",
  },
  "a.sh": { "elif": "keyword", '"hi': "string", "# nobody": "comment", "wc": "function" },
  "A.java": { "public": "keyword", '"none': "string", "// new": "comment", "Stack": "type" },
  "a.cs": { "foreach": "keyword", '"none': "string", "// in": "comment", "Cart": "type" },
  "a.rb": { "rescue": "keyword", '"end': "string", "# if": "comment", "count": "function" },
  "a.php": { "foreach": "keyword", "'none": "string", "// not": "comment", "count": "function" },
  "a.kt": { "fun ": "keyword", '"none': "string", "// not": "comment", "count": "function" },
  "a.swift": { "func": "keyword", '"none': "string", "// not": "comment", "count": "function" },
  "a.scala": { "def ": "keyword", '"none': "string", "// not": "comment", "Cart": "type" },
  "a.dart": { "extends": "keyword", "'none": "string", "// not": "comment", "count": "function" },
  "a.ex": { "defmodule": "keyword", '"end': "string", "# not": "comment", "count": "function" },
  "a.hs": { "where": "keyword", '"none': "string", "-- at": "comment", "Mode": "type" },
  "a.nix": { "let": "keyword", '"in': "string", "# not": "comment", "name": "property.key" },
  "a.tf": { "resource": "keyword", '"none': "string", "# not": "comment", "upper": "function" },
  "a.xml": { "link": "tag", '"left': "string", "<!-- ": "comment", "side": "tag.attribute" },
  "a.scss": { "@mixin": "keyword", '"left': "string", "// not": "comment", "color": "property" },
};

for (const [name, program] of Object.entries(PROGRAMS)) {
  const language = languageOf(name);

  Deno.test(`${language} has its keywords, strings and comments coloured`, async () => {
    const spans = await analyst.color(language, program);
    for (const [piece, role] of Object.entries(ROLES[name])) {
      const found = roleAt(spans, program.indexOf(piece));
      assert(`${found}.`.startsWith(`${role}.`), `${piece} is ${found}, not ${role}`);
    }
  });

  const edit = fc.record({
    at: fc.nat(program.length),
    removed: fc.nat(12),
    inserted: fc.constantFrom(...'{ } ( " ` ``` /* # \n \n\n é 😀 < </ if x'.split(" "), "", " "),
  });
  const batches = fc.array(fc.array(edit, { minLength: 1, maxLength: 3 }), {
    minLength: 1,
    maxLength: 5,
  });

  Deno.test(`${language}: colours after random edits are those of a fresh parse`, () =>
    fc.assert(
      fc.asyncProperty(batches, async (batches) => {
        let text = program + "\n";
        const paint = async (update, exact) => {
          const all = [{ from: 0, to: text.length }];
          return styledRows(text, await analyst.highlight({ id: 1, language, update }, all, exact));
        };
        const original = await paint(text, false);
        const undo = [];
        for (const batch of batches) {
          const edits = disjoint(batch, text);
          undo.unshift(inverse(edits, text));
          text = applied(edits, text);
          await paint(edits, false);
        }
        const fresh = styledRows(text, await analyst.color(language, text.slice(0, -1)));
        assert.deepEqual(trimEnd(await paint([], true)), trimEnd(fresh));

        for (const edits of undo) {
          text = applied(edits, text);
          await paint(edits, false);
        }
        assert.deepEqual(await paint([], true), original);
      }),
      { seed: 5, numRuns: 12 },
    ));
}

const trimEnd = (rows) => rows.slice(0, -1);

/** Sorted edits that do not overlap, split no character and keep the final line break. */
function disjoint(batch, text) {
  const whole = (at) =>
    Math.min(text.length - 1, /[\udc00-\udfff]/.test(text[at] ?? "") ? at + 1 : at);
  let end = 0;
  return batch.toSorted((a, b) => a.at - b.at).map(({ at, removed, inserted }) => {
    const from = Math.max(end, whole(at));
    end = whole(from + removed);
    return [from, end, inserted];
  });
}

function applied(edits, text) {
  return edits.reduceRight(
    (text, [from, to, insert]) => text.slice(0, from) + insert + text.slice(to),
    text,
  );
}

function inverse(edits, text) {
  let shift = 0;
  return edits.map(([from, to, insert]) => {
    const start = from + shift;
    shift += insert.length - (to - from);
    return [start, start + insert.length, text.slice(from, to)];
  });
}

Deno.test("only the ranges asked for are coloured", async () => {
  const update = "int a;\n".repeat(100);
  const { data } = await analyst.highlight(
    { id: 2, language: "c", update },
    [{ from: 70, to: 77 }],
    false,
  );
  assert.deepEqual([data[0], data.at(-2)], [70, 76]);
});

Deno.test("fenced code in a quote is read without the quote's marks", async () => {
  const text = "> ```js\n> let a =\n> 1; // b\n> ```";
  const spans = await analyst.color("md", text);
  assert.deepEqual(["let", "> 1", "// b"].map((piece) => roleAt(spans, text.indexOf(piece))), [
    "keyword",
    "punctuation.special",
    "comment",
  ]);
});

Deno.test("edits that keep a text valid are coloured right by the incremental parse alone", () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...Object.entries(PROGRAMS)),
      fc.array(fc.tuple(fc.nat(), fc.constantFrom("x", "_y", "Z9")), {
        minLength: 1,
        maxLength: 8,
      }),
      async ([name, program], insertions) => {
        const language = languageOf(name);
        let text = program + "\n";
        const paint = async (id, update) =>
          styledRows(
            text,
            await analyst.highlight(
              { id, language, update },
              [{ from: 0, to: text.length }],
              false,
            ),
          );
        let painted = await paint(3, text);
        for (const [choice, inserted] of insertions) {
          const places = [
            ...text.matchAll(/\b(?:item|total|name|text|side|path|code|box|mode|red|x)/g),
          ];
          const { index, 0: word } = places[choice % places.length];
          const edits = [[0, 0, "\n"], [index + word.length, index + word.length, inserted]];
          text = applied(edits, text);
          painted = await paint(3, edits);
        }
        assert.deepEqual(painted, await paint(4, text));
      },
    ),
    { seed: 5, numRuns: 60 },
  ));
