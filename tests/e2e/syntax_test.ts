import assert from "node:assert/strict";
import { PROGRAMS } from "../syntax/programs.ts";
import { Terminal } from "./terminal.ts";

/** A keyword or key, a string, and a comment or else a constant, in each sample. */
const PIECES = {
  "a.rs": ["struct", '"none', "// newest"],
  "a.c": ["static", '"skipped', "// so far"],
  "a.cpp": ["template", '"made', "// once"],
  "a.go": ["package", '"fmt', "// at most"],
  "a.zig": ["pub", '"std', "// across"],
  "a.lua": ["elseif", '"end', "-- then"],
  "a.py": ["def", '"no:', "# really"],
  "a.js": ["export", '"code', "// may fail"],
  "a.ts": ["interface", '"normal', "// the first"],
  "a.tsx": ["return", '"Items', "// shown"],
  "a.html": ["function", '"utf-8', "<!-- the look"],
  "a.css": ["@media", '"}"', "/* wide"],
  "a.json": ['"name"', '"a["', "true"],
  "a.toml": ["authors", '"Ada', "# short"],
  "a.yaml": ["steps", '"Build', "# the only"],
  "a.md": ["def", '"x"', "# why"],
  "a.sh": ["elif", '"hi', "# nobody"],
};

Deno.test("each language shows keywords, strings and comments in colours of their own", async () => {
  await using jute = new Terminal({ files: PROGRAMS, rows: 50 });
  for (const [name, pieces] of Object.entries(PIECES)) {
    jute.type(`:e ${name}\r`);
    await jute.waitFor(() =>
      pieces.every((piece) => jute.find(piece)) &&
      new Set(pieces.map((piece) => jute.cellOf(piece).fg)).size === pieces.length
    );
  }
});

Deno.test("a burst of typing is indented as EditorConfig says", async () => {
  const files = { ".editorconfig": "[*.lua]\nindent_style = space\nindent_size = 3\n" };
  await using jute = new Terminal({ files, args: ["new.lua"] });
  await jute.waitFor("new.lua");
  jute.type("iif a then\rb = 1\rend");
  await jute.waitFor(/ end$/m);
  jute.type("\x03:wq\r");
  await jute.waitForExit();
  assert.equal(jute.sandbox.read("new.lua"), "if a then\n   b = 1\nend\n");
});

Deno.test("a preview colours a comment that ends below it", async () => {
  const files = { "long.js": `// short\nlet a;\n/*\n${"return it\n".repeat(60)}*/\n` };
  await using jute = new Terminal({ files });
  jute.type("  long");
  await jute.waitFor(() =>
    jute.find("let a") && jute.cellOf("let a").fg !== jute.cellOf("// short").fg
  );
  assert.equal(jute.cellOf("return it").fg, jute.cellOf("// short").fg);
});
