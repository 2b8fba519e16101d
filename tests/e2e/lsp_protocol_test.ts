import assert from "node:assert/strict";
import { withScript } from "./servers.ts";

const idle = () => {};

Deno.test("edits are sent as ranges, and the server's text stays the buffer's", async () => {
  await using jute = withScript(idle, { files: { "a.c": "😀 a 語 a\r\nb a\r\n" } });
  await jute.served();
  jute.type(":%s/a/é😁/g\rggJyyp$xu:w\r");
  await jute.waitFor(() => jute.journal("textDocument/didSave").length > 0);
  const changes = jute.journal("textDocument/didChange");
  assert.equal(changes.at(-1).text, "😀 é😁 語 é😁 b é😁\n".repeat(2));
  assert(changes.every(({ params }) => params.contentChanges.every(({ range }) => range)));
  jute.type("qaxq300@a");
  await jute.waitFor(() => jute.journal("textDocument/didChange").at(-1).text.endsWith("\n\n"));
});

Deno.test("each project root gets one process", async () => {
  const files = { "x/a.c": "", "x/sub/b.c": "", "y/c.c": "", "x/.clangd": "", "y/.clangd": "" };
  await using jute = withScript(idle, { files });
  await jute.served();
  jute.type(":e x/sub/b.c\r:e y/c.c\r");
  await jute.waitFor(() => jute.journal("textDocument/didOpen").length === 3);
  const roots = jute.journal("initialize").map(({ params }) => params.rootPath);
  assert.deepEqual(roots, [jute.sandbox.path("x"), jute.sandbox.path("y")]);
  jute.type(":set nolsp\r");
  await jute.waitFor(() => jute.journal("textDocument/didClose").length === 1);
});

Deno.test("no server starts under -u NONE, headless, or for a huge buffer", async () => {
  await using plain = withScript(idle, {
    args: ["-u", "NONE", "-c", "set ft=c", "-c", "lsp", "a.c"],
  });
  await plain.waitFor("'lsp' is off");
  await using huge = withScript(idle, { args: ["-c", "set lspmaxsize=5", "-c", "lsp", "a.c"] });
  await huge.waitFor("larger than 'lspmaxsize'");
  await using headless = withScript(idle, { args: ["--headless", "-c", "lsp", "-c", "q", "a.c"] });
  await headless.waitForExit();
  assert.match(headless.text, /no server runs without a terminal/);
  assert.deepEqual([plain, huge, headless].flatMap((jute) => jute.journal("started")), []);
});

Deno.test("the server's own requests are answered", async () => {
  await using jute = withScript((server) =>
    server.on("textDocument/didOpen", async () => {
      const items = [{ section: "json.validate" }, { section: "other" }];
      const registrations = [{ id: "h", method: "textDocument/hover" }];
      server.on("textDocument/hover", () => ({ contents: "registered" }));
      const answers = [
        await server.request("workspace/configuration", { items }),
        await server.request("client/registerCapability", { registrations }),
        await server.request("window/workDoneProgress/create", { token: "t" }),
        (await server.request("no/such", {})).code,
      ];
      server.record({ method: "answers", answers });
      const value = { kind: "begin", title: "Indexing", percentage: 40 };
      server.notify("$/progress", { token: "t", value });
    }), { program: "vscode-json-language-server", files: { "a.json": "{}\n" } });
  await jute.waitFor("json: Indexing 40%");
  assert.deepEqual(jute.journal("answers")[0].answers, [
    [{ enable: true }, null],
    null,
    null,
    -32601,
  ]);
  jute.type("K");
  await jute.waitFor("registered");
});

Deno.test("pulled diagnostics are asked for again after an edit", async () => {
  await using jute = withScript((server) =>
    server.offer("diagnosticProvider", "diagnostic", ({ textDocument: { uri } }) => {
      const message = `has ${server.texts[uri].length} units`;
      return { kind: "full", items: [{ range: server.range(0, 0, 1), severity: 2, message }] };
    }, {})
  );
  await jute.waitFor(/has 8 units[^]*W1/);
  jute.type("x");
  await jute.waitFor("has 7 units");
});

Deno.test("diagnostics for an older version land where their text is now", async () => {
  await using jute = withScript((server) => {
    let first;
    server.on("textDocument/didOpen", ({ textDocument }) => first = textDocument);
    server.on("textDocument/didChange", () => {
      const diagnostics = [{ range: server.range(0, 4, 7), message: "late" }];
      server.notify("textDocument/publishDiagnostics", { ...first, diagnostics });
      server.notify("textDocument/publishDiagnostics", { uri: server.uri("b.c"), diagnostics });
    });
  }, { files: { "a.c": "one two\n", "b.c": "the other\n" } });
  await jute.served();
  jute.type("Onew");
  await jute.waitFor(/one two +late/);
  await jute.escape();
  assert(jute.cellOf("two").underline);
  jute.type(" D");
  await jute.waitFor(/E late +a\.c:2[^]*E late +b\.c:1/);
  jute.type("\x0e\r");
  await jute.waitFor(/the other +late/);
});

Deno.test("a server's snippet replaces its range, and its import arrives after accepting", async () => {
  await using jute = withScript((server) => {
    const list = { itemDefaults: { editRange: server.range(1, 0, 4), insertTextFormat: 2 } };
    const items = [{
      label: "call",
      filterText: "x.call",
      textEditText: "x->call(${1:a}, ${2:b})",
    }];
    const options = { triggerCharacters: ["."], resolveProvider: true };
    server.offer("completionProvider", "completion", () => ({ ...list, items }), options);
    server.on("completionItem/resolve", (item) => {
      return {
        ...item,
        additionalTextEdits: [{ range: server.range(0, 0), newText: "#import\n" }],
      };
    });
  }, { files: { "a.c": "one\nxzz;\n" } });
  await jute.served();
  jute.type("ja.");
  await jute.waitFor("call");
  jute.type("\x0e\r1\t2\t!");
  await jute.waitFor("#import");
  await jute.escape();
  await jute.saves("a.c", "#import\none\nx->call(1, 2)!;\n");
  const [{ params: { context } }] = jute.journal("textDocument/completion");
  assert.deepEqual(context, { triggerKind: 2, triggerCharacter: "." });
});

Deno.test("'formatonsave' formats before the file is written", async () => {
  await using jute = withScript(
    (server) =>
      server.offer("documentFormattingProvider", "formatting", ({ textDocument: { uri } }) => {
        const range = { start: { line: 0, character: 0 }, end: { line: 999, character: 0 } };
        return [{ range, newText: server.texts[uri].toUpperCase() }];
      }),
    { files: { "a.c": "one\ntwo\nthree\n" } },
  );
  await jute.served();
  jute.type(":set formatonsave\rjlx");
  await jute.saves("a.c", "ONE\nTO\nTHREE\n");
  await jute.waitFor(" 2:2");
});

Deno.test("snippets and paths complete with no server", async () => {
  const snippets =
    `{ // mine\n "Guard": { "prefix": "#guard", "body": ["#ifndef \${1:X}", "#define $1"], }, }`;
  const files = {
    "a.c": "\n",
    "include/header.h": "",
    "~/.config/jute/snippets/c.json": snippets,
    "~/.config/jute/snippets/rust.json": '{ "guarded": { "body": "no" } }',
    "~/.config/jute/snippets/broken.json": "{",
  };
  await using jute = withScript(idle, { files, program: "none" });
  await jute.waitFor("NORMAL");
  jute.type("i#gu");
  await jute.waitFor(/#guard +snippet/);
  await jute.waitFor("Cannot use the snippets in");
  assert(!jute.text.includes("guarded"));
  jute.type("\x0e\tA_H\t include/");
  await jute.waitFor(/header\.h +file/);
  jute.type("\x0e");
  await jute.escape();
  await jute.saves("a.c", "#ifndef A_H\n#define A_H include/header.h\n");
});

Deno.test("K again scrolls to the end of long documentation", async () => {
  await using jute = withScript((server) =>
    server.offer("hoverProvider", "hover", () => ({ contents: `first ${"word ".repeat(400)}last` }))
  );
  await jute.served();
  jute.type("K");
  await jute.waitFor(/first[^]*K scrolls/);
  assert(!jute.text.includes("last"));
  jute.type("KK");
  await jute.waitFor("last");
});

Deno.test("a server that runs the project's code waits for :trust", async () => {
  const files = { "main.rs": "fn main() {}\n", "Cargo.toml": "" };
  await using jute = withScript(idle, { program: "rust-analyzer", files });
  await jute.waitFor("rust-analyzer can run this project's code, so it waits for :trust");
  jute.type("K");
  await jute.waitFor("Cannot show documentation: rust-analyzer waits for :trust");
  assert.deepEqual(jute.journal("started"), []);
  jute.type(":trust\r");
  await jute.served();
});

Deno.test("the config adds a server beside the built-in one, with its settings", async () => {
  const config =
    '[servers.second]\ncommand = ["clangd"]\nfiletypes = ["c"]\nsettings = { says = "extra" }\n';
  await using jute = withScript(
    (server) =>
      server.on("textDocument/didOpen", async ({ textDocument: { uri } }) => {
        const [says] = await server.request("workspace/configuration", {
          items: [{ section: "says" }],
        });
        const diagnostics = [{ range: server.range(says ? 1 : 0, 0, 1), message: says ?? "usual" }];
        server.notify("textDocument/publishDiagnostics", { uri, diagnostics });
      }),
    { files: { "a.c": "one\ntwo\n", "~/.config/jute/config.toml": config } },
  );
  await jute.waitFor(/one +usual\n.*two +extra[^]*E2/);
});

Deno.test("a macro waits for each jump, and problems are visited by count, round the ends", async () => {
  await using jute = withScript((server) => {
    const below = async ({ textDocument: { uri }, position: { line } }) => {
      await new Promise((resolve) => setTimeout(resolve, 300));
      return [{
        targetUri: uri,
        targetRange: server.range(0, 0),
        targetSelectionRange: server.range(line + 1, 1),
      }];
    };
    server.offer("typeDefinitionProvider", "typeDefinition", below);
    server.offer("implementationProvider", "implementation", below);
    server.on("textDocument/didOpen", ({ textDocument: { uri } }) => {
      const diagnostics = [0, 1, 2].map((line) => ({
        range: server.range(line, 0, 1),
        message: "bad",
      }));
      server.notify("textDocument/publishDiagnostics", { uri, diagnostics });
    });
  }, { files: { "a.c": "abc\ndef\nghi\n" } });
  await jute.waitFor("E3");
  jute.type(":normal grtxgrix\r2]dr!2[dr?");
  await jute.saves("a.c", "abc\n!f\n?i\n");
});

Deno.test("a key typed right after opening a file reaches its server", async () => {
  await using jute = withScript(
    (server) =>
      server.offer(
        "hoverProvider",
        "hover",
        ({ textDocument: { uri } }) => ({ contents: `has ${server.texts[uri]}` }),
      ),
    { files: { "a.c": "one\n", "b.c": "two\n" } },
  );
  await jute.served();
  jute.type(":e b.c\rK");
  await jute.waitFor("has two");
});
