import { smoke } from "./smoke.ts";
import { Sandbox } from "./terminal.ts";

Deno.test("saving, the finder, highlighting, project search and help all work", async () => {
  using sandbox = new Sandbox();
  await smoke(sandbox);
});
