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
  assert.equal(jute.cell(3, 20).bg, "#282a36");
  jute.type(" ");
  await jute.waitFor("Mend a word");
  jute.type("z");
  await jute.waitFor("we receive");
});
