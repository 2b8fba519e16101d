import assert from "node:assert/strict";
import { withScript } from "./servers.ts";

const files = { "a.c": "one two\n", "old.h": "header\r\n", "taken.h": "mine\n" };

/** Each code action's command makes the server send one workspace edit. */
function script(server) {
  const edit = (name, newText, version = null) => ({
    textDocument: { uri: server.uri(name), version },
    edits: [{ range: server.range(0, 0), newText }],
  });
  const create = (name) => ({ kind: "create", uri: server.uri(name) });
  const rename = (from, to) => ({
    kind: "rename",
    oldUri: server.uri(from),
    newUri: server.uri(to),
  });
  const edits = {
    move: [
      edit("old.h", "1"),
      rename("old.h", "sub/new.h"),
      edit("sub/new.h", "2"),
      create("made.c"),
      edit("made.c", "made\n"),
      edit("a.c", "3"),
    ],
    overwrite: [edit("a.c", "x"), { ...rename("old.h", "taken.h"), options: { overwrite: true } }],
    linked: [edit("link/a.c", "x")],
    twice: [edit("link/a.c", "x"), edit("a.c", "y")],
    stale: [edit("old.h", "x"), edit("a.c", "x", 999)],
    absent: [edit("a.c", "x"), edit("absent.c", "x")],
    delete: [edit("a.c", "x"), { kind: "delete", uri: server.uri("taken.h") }],
    halfway: [edit("a.c", "x"), rename("old.h", "new.h"), create("taken.h/inside.c")],
  };
  const actions = Object.keys(edits).map((name) => ({ title: name, command: name }));
  server.offer("codeActionProvider", "codeAction", () => actions);
  server.on("workspace/executeCommand", async ({ command }) => {
    const edit = { documentChanges: edits[command] };
    server.record({ method: "result", ...await server.request("workspace/applyEdit", { edit }) });
  });
}

async function act(jute, name) {
  const earlier = jute.journal("result").length;
  jute.type("gra");
  await jute.waitFor("Code actions");
  jute.type(`${name}\r`);
  await jute.waitFor(() => jute.journal("result").length > earlier);
  return jute.journal("result").at(-1);
}

Deno.test("a workspace edit changes, creates and renames files, and is undone as a whole", async () => {
  await using jute = withScript(script, { files });
  await jute.served();
  assert.equal((await act(jute, "move")).applied, true);
  await jute.waitFor("Changed 3 files. Created 1 file. Renamed 1 file.");
  const read = () => ["a.c", "old.h", "sub/new.h", "made.c"].map((name) => jute.sandbox.read(name));
  assert.deepEqual(read(), ["one two\n", undefined, "header\r\n", ""]);
  jute.type(":lsp undo\r");
  await jute.waitFor("Undid");
  assert.deepEqual(read(), ["one two\n", "header\r\n", undefined, undefined]);
  jute.type(":qa\r");
  assert.equal(await jute.waitForExit(), 0);
});

Deno.test("the buffers of a workspace edit save under their new names, and each has its own undo", async () => {
  await using jute = withScript(script, { files });
  await jute.served();
  await act(jute, "move");
  await jute.waitFor("3one two");
  jute.type("u:lsp undo\r");
  await jute.waitFor("a.c has changed since");
  jute.type(":wqa\r");
  await jute.waitForExit();
  const texts = ["a.c", "old.h", "sub/new.h", "made.c"].map((name) => jute.sandbox.read(name));
  assert.deepEqual(texts, ["one two\n", undefined, "21header\r\n", "made\n"]);
});

Deno.test("a workspace edit with one bad part changes nothing", async () => {
  await using jute = withScript(script, { files });
  await jute.served();
  const reasons = {
    overwrite: /taken\.h exists already/,
    stale: /a\.c has changes that the server did not see/,
    absent: /absent\.c does not exist/,
    delete: /no server delete files/,
    halfway: /Cannot change the files/,
  };
  for (const [name, reason] of Object.entries(reasons)) {
    const { applied, failureReason } = await act(jute, name);
    assert.equal(applied, false);
    assert.match(failureReason, reason);
  }
  jute.type(":qa\r");
  assert.equal(await jute.waitForExit(), 0);
  for (const [name, text] of Object.entries(files)) assert.equal(jute.sandbox.read(name), text);
});

Deno.test("an edit that names an open file through a link goes to its buffer", async () => {
  await using jute = withScript(script, { files });
  Deno.symlinkSync(jute.sandbox.folder, jute.sandbox.path("link"), { type: "dir" });
  await jute.served();
  assert.match((await act(jute, "twice")).failureReason, /one file in two ways/);
  await act(jute, "linked");
  await jute.saves("a.c", "xone two\n");
});

Deno.test("a code action for a selection is resolved, and a range is formatted", async () => {
  await using jute = withScript((server) => {
    const offer = (
      { range },
    ) => [{ title: "Off", disabled: { reason: "no" } }, { title: "Extract", data: range }];
    server.offer("codeActionProvider", "codeAction", offer, { resolveProvider: true });
    server.on("codeAction/resolve", (action) => {
      const changes = { [server.uri("a.c")]: [{ range: action.data, newText: "x" }] };
      return { ...action, edit: { changes } };
    });
    server.offer(
      "documentRangeFormattingProvider",
      "rangeFormatting",
      ({ range }) => [{ range, newText: "tidy" }],
    );
  }, { files: { "a.c": "one t😀 three\nmessy\nend\n" } });
  await jute.served();
  jute.type("wvlgra");
  await jute.waitFor("Extract");
  assert(!jute.text.includes("Off"));
  jute.type("\r:2format\r");
  await jute.saves("a.c", "one x three\ntidy\nend\n");
});

Deno.test("new lines take the indent that a formatter has chosen", async () => {
  await using jute = withScript((server) => {
    const narrowed = [{ range: server.range(1, 0, 2), newText: "" }];
    server.offer("documentFormattingProvider", "formatting", () => narrowed);
  }, { files: { "a.c": "void f() {\n    a();\n}\n" } });
  await jute.served();
  jute.type(":format\r");
  await jute.saves("a.c", "void f() {\n  a();\n}\n");
  jute.type("ggob();");
  await jute.escape();
  await jute.saves("a.c", "void f() {\n  b();\n  a();\n}\n");
});
