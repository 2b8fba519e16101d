import assert from "node:assert/strict";
import { getOption } from "../../core/engine/options/access.ts";
import { editingFile, Live } from "./live.ts";

async function optionsOf(name, text, names, setup) {
  using live = await Live.open(name, text, setup);
  return names.split(" ").map((name) => getOption(live.state, name)).join(" ");
}

Deno.test("modelines of both forms are read, at either end", async () => {
  const filler = "x\n".repeat(10);
  for (
    const [text, wanted] of [
      ["# vim: set ft=python sw=3 :", "python 3 true"],
      [`${filler}/* vi:noet:sw=5 syntax=c */`, "c 5 false"],
      ["/* vim: set sw=2: noet */", " 2 true"],
      ["# vim>702: sw=2\n# vim<702: sw=3\n# vim999: sw=5", "conf 2 true"],
      [`${filler}# vim: sw=2\n${filler}`, " 4 true"],
      ["novim: sw=2\nex: sw=3\n# vim: set sw=5", " 4 true"],
      ["# vim: ft=make", "make 0 false"],
    ]
  ) assert.equal(await optionsOf("a", text, "filetype shiftwidth expandtab"), wanted, text);
});

Deno.test("a modeline beats the name and the guessed indent, unless modelines are off", async () => {
  const text = "{\n  a\n}\n// vim: ft=go et sw=3";
  assert.equal(await optionsOf("a.c", text, "filetype shiftwidth expandtab"), "go 3 true");
  const off = { options: { modeline: false } };
  assert.equal(await optionsOf("a.c", text, "filetype shiftwidth", off), "c 2");
});

Deno.test("a modeline sets nothing that runs, or that changes the saved bytes", async () => {
  const names = "shell fileformat fileencoding endofline modifiable tabstop";
  const text = "# vim: shell=x ff=dos fenc=latin1 noeol noma ts=2|d ts=3\\|d";
  assert.equal(await optionsOf("a", text, names), await optionsOf("a", "", names));
});

Deno.test("a wrong value in a modeline is named, and the rest applies", async () => {
  using live = await Live.open("a", "# vim: ts=x sw=3");
  assert.match(live.messages.join(), /^In the modeline: Number required/);
  assert.equal(getOption(live.state, "shiftwidth"), 3);
});

Deno.test("the guessed indent copes with mixed tabs and with alignment", async () => {
  const call = "call(a,\n     b,\n     c);\n";
  for (
    const [name, text, wanted] of [
      ["a.c", "{\n    if (a) {\n\tb();\n\tif (c)\n\t    d();\n    }\n}", "false 4 8"],
      ["a.c", "{\n  a\n    b\n      c\n\td\n\t  e\n}", "false 2 8"],
      ["a.c", `${call.repeat(3)}{\n\ta;\n}`, "false 0 4"],
      ["a.c", `${call.repeat(3)}{\n  a;\n}`, "true 2 4"],
      ["a.c", "{\n\tf(a,\n\t  b);\n\tf(a,\n\t  b);\n}", "false 0 4"],
      ["a.c", "/* a\n   b\n   c */\n/* d\n   e */\n{\n  f;\n}", "true 2 4"],
      ["a.yaml", "", "true 2 4"],
      ["a.yaml", "a:\n    b: 1", "true 4 4"],
      [".gitconfig", "", "false 0 4"],
      [".gitconfig", "[a]\n  b = 1", "true 2 4"],
    ]
  ) assert.equal(await optionsOf(name, text, "expandtab shiftwidth tabstop"), wanted, text);
});

editingFile(
  "= leaves text of no known type alone",
  "a.zzz",
  "a\n  b\n    c",
  "=G",
  "a\n  b\n    c",
);
editingFile("= keeps a recipe's tab", "Makefile", "a: b\n\tc", ":set nosi<CR>=G", "a: b\n\tc");
editingFile("= gives C's indent when asked", "a.zzz", "{\na;\n}", ":set cin<CR>=G", "{\n    a;\n}");
editingFile(
  "a rule is followed by its recipe",
  "Makefile",
  "",
  "iA := 1<CR>a: b<CR>c<CR><CR>d",
  "A := 1\na: b\n\tc\n\nd",
);
editingFile(
  "gq keeps a list's items apart",
  "a.md",
  "1. a b c\n2. d\n- e\nf",
  ":set tw=6<CR>gqG",
  "1. a b\n   c\n2. d\n- e f",
);
editingFile("gq knows each type's comment", "a.ini", "; a\n; b", "gqG", "; a b");
