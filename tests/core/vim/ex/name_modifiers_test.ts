import assert from "node:assert/strict";
import { modifyName } from "../../../../core/vim/ex/name_modifiers.ts";

Deno.test("on Windows, the head of a name never cuts into its root", () => {
  const state = { world: { cwd: "C:/", home: "C:/Users/u", windows: true } };
  for (
    const [name, modifiers, result] of [
      ["a.txt", ":p:h", "C:/"],
      ["a.txt", ":p:h:h", "C:/"],
      ["a.txt", ":h", "."],
      ["D:\\src\\a.txt", ":h", "D:/src"],
      ["//server/share/a.txt", ":h:h", "//server/share/"],
      ["a b.txt", ":S", '"a b.txt"'],
    ]
  ) assert.equal(modifyName(state, name, modifiers), result);
});
