import { smoke } from "./smoke.ts";
import { Sandbox } from "./terminal.ts";

Deno.test("saving, finding, grammars, spelling, plugins, the terminal and help all work", async () => {
  using sandbox = new Sandbox();
  await smoke(sandbox);
});
