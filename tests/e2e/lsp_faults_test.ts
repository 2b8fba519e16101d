import assert from "node:assert/strict";
import { isRunning, ServedTerminal, withScript } from "./servers.ts";

const UNIX = { ignore: Deno.build.os === "windows" };

/** Types, saves and quits; then no server may be left. */
async function goesOnWorking(jute) {
  jute.type("ggIstill ");
  await jute.waitFor("still one");
  await jute.escape();
  jute.type(":wq\r");
  assert.equal(await jute.waitForExit(), 0);
  assert.match(jute.sandbox.read("a.c"), /^still one two\n/);
  await allGone(jute);
}

async function allGone(jute) {
  const pids = jute.journal("started").map(({ pid }) => pid);
  for (let tries = 0; tries < 500 && pids.some(isRunning); tries++) {
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
  assert.deepEqual(pids.filter(isRunning), []);
}

Deno.test("a missing server is named only when asked for, and gd is Vim's", async () => {
  const files = { "a.c": "one two\nint x = two;\n" };
  await using jute = new ServedTerminal({}, { files, args: ["a.c"] });
  await jute.waitFor("one two");
  jute.type(":lsp info\r");
  await jute.waitFor("This buffer: clangd is not on PATH");
  jute.type("G$bgd");
  await jute.waitFor(" 1:5");
  jute.type("grn");
  await jute.waitFor("Cannot rename: clangd is not on PATH");
  await goesOnWorking(jute);
});

Deno.test("a server that never initializes blocks nothing", async () => {
  await using jute = withScript((server) => server.on("initialize", () => server.never));
  await jute.waitFor(() => jute.journal("initialize").length > 0);
  await jute.waitFor("clangd: starting");
  await goesOnWorking(jute);
});

Deno.test("a server that stops reading and ignores signals dies with its child", UNIX, async () => {
  const files = { "a.c": "one two\n" + "more text\n".repeat(50_000) };
  await using jute = withScript((server) => {
    const args = ["eval", "setInterval(() => {}, 1000)"];
    const child = new Deno.Command(Deno.execPath(), { args, stdin: "null" }).spawn();
    server.record({ method: "started", pid: child.pid });
    Deno.addSignalListener("SIGTERM", () => {});
    server.on("initialized", () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0));
  }, { files });
  await jute.waitFor(() => jute.journal("initialized").length > 0);
  await goesOnWorking(jute);
});

for (const signal of ["SIGHUP", "SIGKILL"]) {
  Deno.test(`${signal} to the editor ends even a server that is stuck`, UNIX, async () => {
    await using jute = withScript((server) =>
      server.on(
        "textDocument/didOpen",
        () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0),
      )
    );
    await jute.served();
    jute.kill(signal);
    await jute.waitForExit();
    await allGone(jute);
  });
}

Deno.test("a completion's faulty extra edits are left out, and typing goes on", async () => {
  await using jute = withScript((server) => {
    const additionalTextEdits = [1, 2].map((from) => ({
      range: server.range(0, from, 5),
      newText: "",
    }));
    const items = [{ label: "zebra", kind: 3, additionalTextEdits }];
    server.offer("completionProvider", "completion", () => items, {});
  });
  await jute.served();
  jute.type("oz");
  await jute.waitFor(/zebra +function/);
  jute.type("\x0e!");
  await jute.waitFor("faulty edits");
  await jute.escape();
  await jute.saves("a.c", "one two\nzebra!\n");
});

Deno.test("a slow answer is cancelled when the user moves on, and a save does not wait for it", async () => {
  await using jute = withScript((server) => {
    server.offer("hoverProvider", "hover", () => server.never);
    server.offer("documentFormattingProvider", "formatting", () => server.never);
    server.offer("completionProvider", "completion", () => server.never, {});
  });
  await jute.served();
  jute.type(":set formatonsave\rK");
  await jute.waitFor("Waiting for clangd");
  jute.type("w");
  await jute.waitFor(() => jute.journal("$/cancelRequest").length > 0);
  const [cancelled] = jute.journal("$/cancelRequest");
  assert.equal(cancelled.params.id, jute.journal("textDocument/hover")[0].id);
  jute.type("otw");
  await jute.waitFor(/two +word/);
  await jute.escape();
  await goesOnWorking(jute);
  assert.equal(jute.journal("textDocument/formatting").length, 1);
});

Deno.test("an edit for text that has changed since is dropped", async () => {
  await using jute = withScript((server) => {
    const changed = new Promise((resolve) => server.on("textDocument/didChange", resolve));
    const edits = [{ range: server.range(0, 0, 3), newText: "WRONG" }];
    server.offer("documentFormattingProvider", "formatting", () => changed.then(() => edits));
  });
  await jute.served();
  jute.type(":format\r$x");
  await jute.waitFor("Gave up on clangd");
  await jute.waitFor(() => jute.journal("textDocument/didChange").length > 0);
  await jute.saves("a.c", "one tw\n");
});

Deno.test("a server that dies in a request is started again, with the present text", async () => {
  await using jute = withScript((server) =>
    server.offer("hoverProvider", "hover", () => Deno.exit(3))
  );
  await jute.served();
  jute.type("xK");
  await jute.waitFor("clangd: it stopped before it answered");
  await jute.waitFor(() => jute.journal("textDocument/didOpen").length === 2);
  assert.equal(jute.journal("textDocument/didOpen")[1].text, "ne two\n");
});

Deno.test("a server that always dies is given up, and its standard error is in the log", async () => {
  await using jute = withScript((server) => {
    server.write("cannot find \x1b]0;libclang\x07\n", Deno.stderr);
    Deno.exit(7);
  });
  await jute.waitFor("clangd exited with status 7, 6 times in a row");
  assert.equal(jute.journal("started").length, 6);
  jute.type(":lsp log\r");
  await jute.waitFor("cannot find ^[]0;libclang^G");
  await jute.waitFor(/again in 2000 ms[^]*again in 4000 ms/);
  jute.type("\x0f:lsp restart\r");
  await jute.waitFor(() => jute.journal("started").length > 6);
  await goesOnWorking(jute);
});

Deno.test("messages among stray output and nonsense still count", async () => {
  await using jute = withScript((server) => {
    server.write("Welcome!\nContent-Length: 5\r\n\r\n{oops");
    server.write("Content-Length: 4\r\n\r\nnullContent-Length: 2\r\n\r\n[]");
    server.offer("definitionProvider", "definition", () => [{ uri: 5 }, 7]);
    server.on("textDocument/didOpen", ({ textDocument: { uri } }) => {
      server.notify("textDocument/publishDiagnostics", null);
      server.notify("$/progress", { token: 1 });
      const far = { range: server.range(90, 90, 95), message: "far \x1b[2J off" };
      server.notify("textDocument/publishDiagnostics", { uri, diagnostics: [null, {}, far] });
    });
  });
  await jute.waitFor("far ^[[2J off");
  jute.type("gd");
  await jute.waitFor("clangd sent something that Jute cannot use");
  await goesOnWorking(jute);
});

Deno.test("a server that floods every channel blocks nothing", async () => {
  await using jute = withScript((server) =>
    server.on("textDocument/didOpen", ({ textDocument: { uri } }) => {
      for (let count = 0;; count++) {
        const diagnostics = [{ range: server.range(0, 0, 3), message: `flood ${count}` }];
        server.notify("textDocument/publishDiagnostics", { uri, diagnostics });
        server.notify("window/showMessage", { type: 3, message: "hello" });
        server.write("noise ".repeat(100));
        server.write("noise ".repeat(100), Deno.stderr);
      }
    })
  );
  await jute.waitFor(/flood \d\d/);
  await goesOnWorking(jute);
});
