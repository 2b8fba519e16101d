import assert from "node:assert/strict";
import { createEditor } from "../../core/editor.ts";
import { Rope } from "../../core/base/rope/rope.ts";
import { colorRows, hasLineColors } from "../../core/features/syntax/line_colors.ts";
import { roleAt } from "../../core/features/syntax/spans.ts";
import { detectLanguage } from "../../core/workbench/languages/detect.ts";
import { commentForm, LANGUAGES } from "../../core/workbench/languages/table.ts";
import { linguistModule } from "../../tools/languages/linguist.ts";
import { fileTypesPage } from "../../tools/languages/page.ts";
import { scopesModule } from "../../tools/languages/scopes.ts";
import { Sandbox } from "../e2e/terminal.ts";
import { workerUrl } from "../../syntax/assets.ts";
import { analyst, Live } from "./live.ts";

const TYPES = LANGUAGES.filter(({ name }) => name !== "markdown_inline");
const editor = createEditor();

/** For the types that have no extension or file name of their own. */
const BY_PATH = {
  i3config: "/home/a/.config/i3/config",
  swayconfig: "/home/a/.config/sway/config",

  passwd: "/etc/passwd",
  group: "/etc/group",
  services: "/etc/services",
  debchangelog: "/p/debian/changelog",
  hgcommit: "/tmp/hg-editor-1.txt",
  help: "/usr/share/vim/vim90/doc/change.txt",
};

/** What must come first, for a comment to be one. */
const OPENING = { php: "<?php\n", mermaid: "graph TD\n" };

Deno.test("every type is found by a name of its own, and its grammar knows its comment", async () => {
  assert(TYPES.length > 200);
  const faults = [];
  for (const language of TYPES) {
    const { name, extensions, fileNames, grammar, textmate } = language;
    const sample = BY_PATH[name] ?? (extensions.length > 0 ? `a.${extensions[0]}` : fileNames[0]);
    const found = detectLanguage(editor, sample, Rope.empty);
    if (found !== name) faults.push(`${sample} is ${found}, not ${name}`);
    if (!grammar && !textmate) {
      if (name !== "text" && !hasLineColors(name)) faults.push(`${name} has no colours`);
      continue;
    }
    const form = commentForm(language);
    const text = (OPENING[name] ?? "") + (form || "%s").replace("%s", "some words") + "\n";
    const spans = await analyst.color(name, text).catch((error) =>
      assert.fail(`${name}: ${error}`)
    );
    const role = roleAt(spans, text.indexOf("words"));
    if (form && !role?.startsWith("comment")) faults.push(`in ${name}, ${form} is ${role}`);
  }
  assert.deepEqual(faults, []);
});

Deno.test("what `deno task languages` writes is up to date", () => {
  const read = (path) => Deno.readTextFileSync(new URL(`../../${path}`, import.meta.url));
  assert.equal(read("core/workbench/languages/linguist.ts"), linguistModule());
  assert.equal(read("syntax/textmate/scopes.ts"), scopesModule());
  assert.equal(read("docs/file_types.md"), fileTypesPage());
});

Deno.test("fenced code is coloured by a TextMate grammar too", async () => {
  const text = "# A\n\n```sql\nSELECT 'a' -- b\n```\n\n> ```perl\n> my $c;\n> ```";
  const spans = await analyst.color("markdown", text);
  assert.deepEqual(
    ["SELECT", "'a", "-- b", "my"].map((part) => roleAt(spans, text.indexOf(part))),
    [
      "keyword",
      "string",
      "comment",
      "keyword",
    ],
  );
});

Deno.test("far down a file, colours are guessed at once and then made exact", async () => {
  const update = "/*\n" + "select 1;\n".repeat(3000);
  const end = [{ from: update.length - 10, to: update.length }];
  const colour = async (update, exact) => {
    const spans = await analyst.highlight({ id: 9, language: "sql", update }, end, exact);
    return [roleAt(spans, end[0].from), spans.guessed];
  };
  assert.deepEqual(await colour(update, false), ["keyword", true]);
  assert.deepEqual(await colour([], true), ["comment", false]);
  assert.deepEqual(await colour([[0, 2, "  "]], true), ["keyword", false]);
});

Deno.test("each column of a table has its colour, through quotes and line breaks", () => {
  const roles = (language, text) =>
    colorRows(language, text).map((row) =>
      row.filter(({ role }) => role).map(({ text, role }) => `${text}:${role}`)
    );
  assert.deepEqual(roles("csv", 'a;b;c\n1;"x;""\ny";5" z;w'), [
    ["b:keyword", "c:string"],
    ['"x;"":keyword'],
    ['y":keyword', '5" z:string', "w:function"],
  ]);
  assert.deepEqual(roles("tsv", "a,b\tc"), [["c:keyword"]]);
});

Deno.test("a broken TextMate grammar gives one message and plain text", async () => {
  using sandbox = new Sandbox({
    "languages/good/a.tmLanguage.json": '{"patterns": [{"match": "x", "name": "keyword"}]}',
    "languages/bad/a.tmLanguage.json": "{",
  });
  const spawn = () => new Worker(workerUrl(), { type: "module" });
  using live = await Live.open("a.good", "x", { config: sandbox.path(""), colors: true, spawn });
  await live.until(() => live.roleOf("x") === "keyword");
  await live.type(":set ft=bad<CR>");
  await live.until(() => live.messages.length > 0);
  await live.type("ay<CR>z<Esc>");
  assert.equal(live.messages.length, 1);
  assert.match(live.messages[0], /plain text: the grammar of bad cannot be loaded/);
  assert.equal(live.roleOf("x"), undefined);
});

Deno.test("only the start of a long line is coloured, and it leaves nothing open", async () => {
  const text = `select '${"a".repeat(100_000)}';\nselect 1`;
  const spans = await analyst.color("sql", text);
  const roles = [10, 50_000, text.lastIndexOf("select")].map((offset) => roleAt(spans, offset));
  assert.deepEqual(roles, ["string", undefined, "keyword"]);
});
