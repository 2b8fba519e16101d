import assert from "node:assert/strict";
import { Project } from "../windows/project.ts";

for (
  const [commands, list, windows] of [
    ["2argu", "a [b] c", "*b"],
    ["last|N", "a [b] c", "*b"],
    ["e c|n", "a [b] c", "*b"],
    ["n c long", "[c] long", "*c"],
    ["argadd x y", "[a] x y b c", "*a"],
    ["n|0argadd x", "x a [b] c", "*b"],
    ["e long|$argadd", "[a] b c long", "*long"],
    ["argedit long", "a [long] b c", "*long"],
    ["last|argdelete [ab]", "[c]", "*c"],
    ["n|argdelete", "a [c]", "*b"],
    ["2,$argdelete", "[a]", "*a"],
    ["args a b a c|last|argdedupe", "a b [c]", "*c"],
    ["args ## long", "[a] b c long", "*a"],
    ["sp|arglocal x y|wincmd w", "[a] b c", "x *a"],
    ["sp|args x y|wincmd w", "[x] y", "x *a"],
    ["2snext", "a b [c]", "*c a"],
    ["all|wincmd j", "a [b] c", "a *b c"],
    ["sp b|wincmd w|drop b", "[b]", "*b a"],
    ["tab drop long", "[long]", "*long"],
  ]
) {
  Deno.test(`with three arguments, :${commands} leaves ${list}`, () => {
    const project = new Project().run("args a b c", commands, "args");
    assert.deepEqual([project.message, project.names], [list, windows]);
  });
}

Deno.test("the arguments are listed buffers, read only when they are visited", () => {
  const project = new Project().run("args a b +c", "ls");
  assert.match(project.message, /^ +1 %a +"a".*\n +2 +"b".*\n +3 +"\+c"/);
  assert.equal(project.run("n +$ long").state.window.cursor, project.text.lastIndexOf("\n") + 1);
});
