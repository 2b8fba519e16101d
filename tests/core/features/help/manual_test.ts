import assert from "node:assert/strict";
import { serverListPage } from "../../../../tools/server_list.ts";
import { createEditor } from "../../../../core/editor.ts";
import { layOut } from "../../../../core/features/help/layout.ts";
import { Manual } from "../../../../core/features/help/manual.ts";
import { writeReference } from "../../../../core/features/help/reference.ts";
import { readPages } from "../../../../host/help/service.ts";

const { registry } = createEditor();
const pages = readPages();
const manual = new Manual(pages, registry);

function found(topic) {
  const { page, text, line } = manual.lookUp(topic, 100);
  return `${page}: ${text.split("\n")[line]}`;
}

Deno.test("docs/server_list.md names the built-in servers", () => {
  const page = Deno.readTextFileSync(new URL("../../../../docs/server_list.md", import.meta.url));
  assert(page === serverListPage(), "docs/server_list.md is stale: run `deno task reference`");
});

Deno.test("docs/reference.md is what the registries say", () => {
  const isFresh = pages.get("reference") === writeReference(registry.features).text;
  assert(isFresh, "docs/reference.md is stale: run `deno task reference`");
});

Deno.test("a topic is a page, heading, key, command or option, as a Vim user would type it", () => {
  const topics = {
    "windows": "windows: # ",
    "files#saving": "files: ## Saving",
    "tab pages": "windows: ## Tab pages",
    "encod": "files: ## Encodings",
    "gq": "reference: `gq`",
    "dd": "reference: `d`",
    "ciw": "reference: `c`",
    "|": "reference: `|`",
    "`": "reference: `` ` ``",
    "CTRL-W_s": "reference: `<C-w>s`",
    "<c-R>": "reference: `<C-r>`",
    "i_CTRL-X_CTRL-F": "reference: `<C-x><C-f>`",
    "<leader>b": "reference: `<Space>b`",
    ":s": "reference: `:s[ubstitute]`",
    ":wq!": "reference: `:wq`",
    "vsplit": "reference: `:vs[plit]`",
    "'ts'": "reference: `'tabstop'`",
    "tabstop": "reference: `'tabstop'`",
  };
  for (const [topic, start] of Object.entries(topics)) {
    assert.equal(found(topic).slice(0, start.length), start, topic);
  }
  assert.notEqual(found("i_CTRL-R"), found("c_CTRL-R"));
  assert.match(manual.lookUp("osc 52", 100).text, /OSC\s52/);
  assert.throws(() => found("zebras"), /No help for zebras/);
});

Deno.test("prose, lists and tables fit the width, while code stays as it is", () => {
  const page = [
    "One two three",
    "four `a b` [c d](e.md)",
    "- five six seven eight",
    "```",
    "| a very long line of code",
    "```",
    "| K | Does |",
    "| - | ---- |",
    "| `\\|` | nine ten eleven |",
  ];
  assert.deepEqual(layOut(page.join("\n"), 16).map(({ text }) => text), [
    "One two three",
    "four `a b` [c d](e.md)",
    "- five six seven",
    "  eight",
    ...page.slice(3, 6),
    "K    Does",
    "───  ───────────",
    "`|`  nine ten",
    "     eleven",
  ]);
});

Deno.test("laying a page out loses none of its words", () => {
  const letters = (text) => [...text.replace(/[^\p{L}\p{N}]/gu, "")].sort().join("");
  for (const [page, text] of pages) {
    assert(letters(layOut(text, 40).map(({ text }) => text).join("")) === letters(text), page);
  }
});
