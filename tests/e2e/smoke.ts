import assert from "node:assert/strict";
import { Terminal } from "./terminal.ts";

const FILES = {
  "src/lantern.rs": 'struct Lantern; // glows\nconst WICK: &str = "cotton";\n',
  "build.gradle": "// lit\nprintln 'ember'\n",
  "~/.config/jute/plugins/flint/mod.ts": `export default (jute: any): void =>
    jute.command("Strike", () => jute.execute("normal ilit by a plugin"));`,
  "notes.txt": "first\n",
  ".editorconfig": "[*.txt]\nindent_style = space\nindent_size = 3\n",
  // Deno would trip over any of these, if it read them.
  "deno.json": "{ not json",
  "package.json": '{ "type": "commonjs", "dependencies": { "',
  "deno.lock": "?",
};

/** One session that reaches each kind of file in a build: chunks, workers, grammars, themes, plugins and pages. */
export async function smoke(sandbox, launch = {}) {
  for (const [name, text] of Object.entries(FILES)) sandbox.write(name, text);
  await using jute = new Terminal({ sandbox, args: ["notes.txt"], ...launch });
  await jute.waitFor("first");
  jute.type(">>A and last\x1b:w\r");
  await jute.waitFor(() => sandbox.read("notes.txt") === "   first and last\n");

  jute.type("  lantern\r");
  const showsApart = (...pieces) => () =>
    pieces.every((piece) => jute.find(piece)) &&
    new Set(pieces.map((piece) => jute.cellOf(piece).fg)).size === pieces.length;
  await jute.waitFor(showsApart("struct", "// glows", '"cotton'));
  jute.type(" /and last\r");
  await jute.waitFor(() => jute.find("first and last") && !jute.find("struct"));

  jute.type(":edit build.gradle\r:colorscheme dracula\r");
  await jute.waitFor(showsApart("// lit", "println", "ember"));
  await jute.waitFor(() => jute.cellOf("println").bg === "#282a36");
  jute.type(":enew\r:set spell\rirecieve\x1b1z=");
  await jute.waitFor("receive");
  jute.type(":Strike\r");
  await jute.waitFor("lit by a plugin");
  jute.type(":bdelete!\r:terminal echo sparks\r");
  await jute.waitFor(/^sparks$[^]*\[finished\]/m);

  jute.type(":help encodings\r");
  await jute.waitFor("## Encodings");
  jute.type(":qa\r");
  assert.equal(await jute.waitForExit(), 0);
}
