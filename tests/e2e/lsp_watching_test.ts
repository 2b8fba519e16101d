import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { withPyright, withScript } from "./servers.ts";

function watching(server) {
  const watchers = [{ globPattern: "**/*.{c,h}" }, {
    globPattern: { baseUri: server.uri("."), pattern: "*.txt" },
    kind: 4,
  }];
  const registrations = [
    { id: "1", method: "workspace/didChangeWatchedFiles", registerOptions: { watchers } },
  ];
  server.on("initialized", async () => {
    await server.request("client/registerCapability", { registrations });
    server.record({ method: "registered" });
  });
}

Deno.test("a server hears of the changes that it registered for, and of no others", async () => {
  const many = Array.from({ length: 40 }, (_, index) => [`deep/${index}/d.h`, ""]);
  const files = { "a.c": "a\n", "sub/b.h": "", "n.txt": "", ...Object.fromEntries(many) };
  await using jute = withScript(watching, { files: { ...files, "z/z/z/far.h": "" } });
  await jute.waitFor(() => jute.journal("registered").length > 0);
  const heard = () =>
    jute.journal("workspace/didChangeWatchedFiles").flatMap(({ params }) => params.changes)
      .map(({ uri, type }) => `${type} ${uri.split("/").at(-1)}`);
  const hears = (change) => jute.waitFor(() => heard().includes(change));
  jute.sandbox.write("new/c.h", "");
  await hears("1 c.h");
  jute.sandbox.write("n.txt", "changed");
  jute.sandbox.write("node_modules/x.h", "");
  jute.sandbox.write("sub/b.h", "changed");
  await hears("2 b.h");
  Deno.removeSync(jute.sandbox.path("sub"), { recursive: true });
  Deno.removeSync(jute.sandbox.path("n.txt"));
  await hears("3 b.h");
  await hears("3 n.txt");
  jute.sandbox.write("z/z/z/far.h", "changed");
  await hears("2 far.h");
  jute.type("x:w\r");
  await hears("2 a.c");
  assert.deepEqual(heard().filter((change) => /x\.h|d\.h|2 n\.txt/.test(change)), []);
});

/** It watches nothing, and knows a closed file as it was at its start. */
function forgetful(server) {
  const [uri, remembered] = [server.uri("b.c"), Deno.readTextFileSync("b.c")];
  const edit = () => {
    const lines = (server.texts[uri] ?? remembered).split("\n");
    const line = lines.findIndex((text) => text.includes("old"));
    const at = lines[line].indexOf("old");
    return { changes: { [uri]: [{ range: server.range(line, at, at + 3), newText: "new" }] } };
  };
  server.offer("codeActionProvider", "codeAction", () => [{ title: "Mend", edit: edit() }]);
  server.offer("renameProvider", "rename", async ({ newName }) => {
    // A file's times come from a clock that lags by a few milliseconds.
    await new Promise((resolve) => setTimeout(resolve, 20));
    if (newName === "racing") Deno.writeTextFileSync("b.c", "raced\nold\n");
    return edit();
  });
}

const files = { "a.c": "a\n", "b.c": "old\n" };

Deno.test("a rename is asked for again, with the text of a closed file that has changed", async () => {
  await using jute = withScript(forgetful, { files });
  await jute.served();
  jute.sandbox.write("b.c", "first\nold\n");
  jute.type(":lsp rename new\r");
  await jute.waitFor("Changed 1 file");
  await jute.saves("b.c", "first\nnew\n");
});

Deno.test("a rename is right in a closed file that the server would decode wrongly", async () => {
  const bytes = (word) => Uint8Array.from([0xff, 0xfe, ...Buffer.from(`${word}\n`, "utf16le")]);
  await using jute = withScript((server) => {
    const uri = server.uri("b.c");
    server.offer("renameProvider", "rename", () => {
      const at = server.texts[uri]?.indexOf("old") ?? 0;
      return { changes: { [uri]: [{ range: server.range(0, at, at + 3), newText: "new" }] } };
    });
  }, { files: { "a.c": "a\n", "b.c": bytes("an old") } });
  await jute.served();
  jute.type(":lsp rename new\r");
  await jute.waitFor("Changed 1 file");
  jute.type(":wqa\r");
  await jute.waitForExit();
  assert.deepEqual(Deno.readFileSync(jute.sandbox.path("b.c")), bytes("an new"));
});

Deno.test("a code action for a text that the server has not seen is refused once", async () => {
  await using jute = withScript(forgetful, { files });
  await jute.served();
  jute.sandbox.write("b.c", "first\nold\n");
  for (const outcome of ["present text of b.c", "Changed 1 file"]) {
    jute.type("gra");
    await jute.waitFor("Mend");
    jute.type("\r");
    await jute.waitFor(outcome);
  }
  await jute.saves("b.c", "first\nnew\n");
});

Deno.test("a file that changes while the server answers stops the edit", async () => {
  await using jute = withScript(forgetful, { files });
  await jute.served();
  jute.type(":lsp rename racing\r");
  await jute.waitFor("b.c has changed on disk meanwhile");
  jute.type(":qa\r");
  assert.equal(await jute.waitForExit(), 0);
});

Deno.test("pyright learns of an outside change, and renames in the new text", async () => {
  const files = { "main.py": "from lib import helper, LIMIT\n", "lib.py": "def helper(): pass\n" };
  await using jute = withPyright({ files, args: ["main.py"] });
  await jute.waitFor("unknown import symbol", 60_000);
  jute.sandbox.write("lib.py", "LIMIT = 10\ndef helper(): pass\n");
  await jute.waitForAbsence("unknown import symbol");
  jute.type("fh:lsp rename assist\r");
  await jute.waitFor("Changed 2 files");
  await jute.saves("lib.py", "LIMIT = 10\ndef assist(): pass\n");
});
