import assert from "node:assert/strict";
import { Session } from "../../harness.ts";

const FOLDERS = { "/p": ["src/", "a b%.txt", "ab.txt", ".hidden"], "/p/src": ["main.ts"] };

const host = {
  "shell.list-folder": (path) =>
    FOLDERS[path].map((name) => ({ name: name.replace("/", ""), isFolder: name.endsWith("/") })),
};

function typed(keys) {
  return new Session("", { host, world: { cwd: "/p" } }).type(`:${keys}`).state;
}

function completes(name, keys, expected) {
  Deno.test(name, () => assert.equal(typed(keys).commandLine.text, expected));
}

function menu(keys) {
  const state = typed(keys);
  const [popup] = state.registry.features.flatMap((feature) => feature.popups?.(state) ?? []);
  return popup &&
    Array.from({ length: popup.rowCount }, (_, index) => popup.row(index)[0].text.trim());
}

completes(
  "a command is completed after a range, a bar and a modifier",
  "d|sil! 1,2reta<Tab>",
  "d|sil! 1,2retab",
);
completes(
  "Tab goes round the matches and back to the start",
  "ech<Tab><Tab><Tab><Tab><Tab><Tab><Tab>",
  "ech",
);
completes("Shift-Tab starts from the last", "setg<BS><S-Tab>", "setlocal");
completes("Ctrl-E takes the match back", "echom<BS><Tab><Tab><C-e>", "echo");
completes("an option is completed after no", "set ts=2 noexp<Tab>", "set ts=2 noexpandtab");
completes("an option offers its values", "set nf=bin,o<Tab>", "set nf=bin,octal");
completes("an option without a list offers its value", "set ts=<Tab>", "set ts=8");
completes("a path is completed folder by folder", "so s<Tab><Tab>", "so src/main.ts");
completes("a name's special characters are escaped", "so a<Tab>", "so a\\ b\\%.txt");
completes("Ctrl-L goes as far as the matches agree", "set timeo<C-l>", "set timeout");
completes("Tab is text where nothing can be completed", "norm a<Tab>", "norm a\t");

Deno.test("the menu lists the matches until another key is typed", () => {
  assert.deepEqual(menu("so <Tab>"), ["a b%.txt", "ab.txt", "src/"]);
  assert.equal(menu("so <Tab>x"), undefined);
});
