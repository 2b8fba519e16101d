import assert from "node:assert/strict";
import { updateBuffer } from "../../../../core/engine/buffer/buffer.ts";
import { Registry } from "../../../../core/engine/registry.ts";
import { expandFileArgument } from "../../../../core/vim/ex/file_names.ts";
import { findCommand } from "../../../../core/vim/ex/parse.ts";
import { FEATURES } from "../../../../core/features.ts";
import { Session } from "../../harness.ts";

Deno.test("abbreviations mean what they mean in Vim, whatever the order of features", () => {
  const names = {
    c: "change",
    co: "copy",
    d: "delete",
    l: "list",
    le: "left",
    m: "move",
    ma: "mark",
    no: "noremap",
    norm: "normal",
    p: "print",
    pu: "put",
    se: "set",
    so: "source",
    t: "copy",
  };
  for (const features of [FEATURES, FEATURES.toReversed()]) {
    const registry = new Registry(features);
    for (const [typed, name] of Object.entries(names)) {
      assert.equal(findCommand(registry, typed)?.name, name);
    }
  }
});

Deno.test("a file argument has %, ~ and backslashes resolved", () => {
  const session = new Session("", { world: { cwd: "/home/u/p", home: "/home/u" } });
  const state = updateBuffer(session.state, { path: "/home/u/p/src/a b.test.ts" });
  const expected = {
    "%": "src/a b.test.ts",
    "%:p:h/x": "/home/u/p/src/x",
    "%:t:r:r": "a b",
    "%<.js": "src/a b.test.js",
    "%:e": "ts",
    "~/x\\ y\\%": "/home/u/x y%",
    "a~": "a~",
  };
  for (const [typed, name] of Object.entries(expected)) {
    assert.equal(expandFileArgument(state, typed), name);
  }
  assert.throws(() => expandFileArgument(state, "#"), /no file name to put in place of #/);
  const outside = updateBuffer(state, { path: "/home/u/notes.md" });
  assert.equal(expandFileArgument(outside, "%.bak"), "/home/u/notes.md.bak");
});
