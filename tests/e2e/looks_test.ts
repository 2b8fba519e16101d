import assert from "node:assert/strict";
import { Sandbox, Terminal } from "./terminal.ts";

Deno.test("the dictionary, a collected theme and a labelled mapping work from the config", async () => {
  using sandbox = new Sandbox();
  const folder = `${sandbox.env.XDG_CONFIG_HOME}/jute`;
  Deno.mkdirSync(folder, { recursive: true });
  const config =
    'theme = "dracula"\nspell = true\n[keys.normal]\n"<Leader>z" = ["]s1z=", "Mend a word"]\n';
  Deno.writeTextFileSync(`${folder}/config.toml`, config);
  Deno.writeTextFileSync(sandbox.path("notes"), "we recieve\n");
  await using jute = new Terminal({ sandbox, args: ["notes"] });
  await jute.waitFor("recieve");
  jute.type(" ");
  await jute.waitFor("Mend a word");
  jute.type("z");
  await jute.waitFor("we receive");
  assert.equal(jute.cell(3, 20).bg, "#282a36");
});

Deno.test("'title' names the window, with no control character", async () => {
  const name = "a\x07\x1b[2Jb";
  await using jute = new Terminal({ files: { [name]: "text\n" }, args: [name] });
  const titles = [];
  jute.xterm.onTitleChange((title) => titles.push(title));
  await jute.waitFor("text");
  jute.type(":set title\rx");
  await jute.waitFor(/\[\+\]/);
  jute.type(":set titlestring=mine\r:echo 'one'\r");
  await jute.waitFor(/^one/m);
  jute.type(":echo 'two'\r");
  await jute.waitFor(/^two/m);
  assert.match(titles.at(-2), /^a\?\?\[2Jb \+ \(.*\) - Jute$/);
  assert.equal(titles.at(-1), "mine");
});
