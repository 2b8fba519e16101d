import assert from "node:assert/strict";
import { smoke } from "../e2e/smoke.ts";
import { Machine, platform } from "./platform.ts";

Deno.test("a sitting reaches every part of the build", async () => {
  using machine = new Machine();
  await smoke(machine, { command: platform.command });
});

Deno.test("search finds patterns in a file, and in a project's files that are not ignored", async () => {
  using machine = new Machine({
    ".git/HEAD": "ref: refs/heads/main\n",
    ".gitignore": "out/\n",
    "out/made.txt": "a needle\n",
    "src/deep/é.txt": "hay\r\nthe needle 42\r\n",
  });
  const said = await machine.run(
    [],
    "grep needle",
    "clist",
    String.raw`s/\v(\a+) (\d+)$/\2 \U\1/`,
    "write",
  );
  const listed = said.filter((line) => /^ *\d+ \S+:/.test(line));
  assert.match(listed.join("\n"), /^ 1 src\/deep\/é.txt:2\b.*the needle 42$/);
  assert.equal(machine.read("src/deep/é.txt"), "hay\r\nthe 42 NEEDLE\r\n");
});

Deno.test("Ctrl-Space and other characters arrive, and a new size is drawn", async () => {
  using machine = new Machine({ "a.txt": "one\n" });
  await using jute = machine.open("a.txt");
  await jute.waitFor("NORMAL");
  jute.type(":nnoremap <Nul> :echo 'pid' getpid() '.'<CR>\r\0");
  await jute.waitFor(/^pid \d+ \./m);
  const [, pid] = /^pid (\d+)/m.exec(jute.text);
  jute.type("A é漢\x1b");
  await jute.waitFor(/one é漢[^]*NORMAL/);
  jute.resize(80, 15);
  jute.output = "";
  // Wine does not pass a terminal's new size on to its console.
  if (platform.wine) await machine.execute([platform.wine, "console", "resize", pid, "80", "15"]);
  await jute.waitFor(() => jute.output.includes("one") && jute.find("NORMAL")?.row === 13);
  jute.type(":wq\r");
  assert.equal(await jute.waitForExit(), 0);
  assert.equal(machine.read("a.txt"), "one é漢\n");
});
