import assert from "node:assert/strict";
import { listFolder } from "../../../../core/vim/cmdline/file_candidates.ts";
import { editing, Session } from "../../harness.ts";

editing("Ctrl-N looks ahead first", "foo\n‸\nfab", "if<C-n>", "foo\nfab‸\nfab");
editing("Ctrl-P looks back first", "foo\n‸\nfab", "if<C-p>", "foo\nfoo‸\nfab");
editing("the matches cycle through what was typed", "foo\n‸", "if<C-n><C-n>", "foo\nf‸");
editing("Ctrl-E takes the match back", "foo fab\n‸", "if<C-n><C-e>", "foo fab\nf‸");
editing("Ctrl-X Ctrl-P adds the next word", "ab cd\n‸", "ia<C-p><C-x><C-p>", "ab cd\nab cd‸");
editing("Ctrl-X Ctrl-L completes a line", "  a b\n‸", "ia<C-x><C-l>", "  a b\na b‸");
editing(
  ". repeats the match that was chosen",
  "‸foo fab",
  "of<C-n><C-n><Esc>.",
  "foo fab\nfab\nfa‸b",
);

Deno.test("Ctrl-X Ctrl-F completes file names, and shows a menu until the next key", () => {
  const folders = { "/src": [["main.ts", false], ["mods", true], ["x", false]] };
  const list = (path) => folders[path].map(([name, isFolder]) => ({ name, isFolder }));
  const session = new Session("\n", { host: { [listFolder.name]: list } });
  const menus = () => {
    const { state } = session;
    return state.registry.features.flatMap((feature) => feature.popups?.(state) ?? []);
  };
  assert.equal(session.type("isrc/m<C-x><C-f>").text, "src/main.ts");
  assert.equal(session.type("<C-f>").text, "src/mods/");
  assert.deepEqual(menus().map(({ rowCount, selected }) => [rowCount, selected]), [[2, 1]]);
  session.type("a");
  assert.deepEqual(menus(), []);
});

editing(
  "several cursors go through the matches together",
  "‸-\n-\nfoo fab",
  "i<C-Down>f<C-n><C-n>",
  "fab-\nfab‸-\nfoo fab",
  { preset: "jute" },
);
