import assert from "node:assert/strict";
import { withScript } from "./servers.ts";

const CONFIG = "~/.config/jute/config.toml";

/** Two servers for one buffer run the same script, which tells them apart by `server.name`. */
function withTwo(script, config = "") {
  const second = '[servers.second]\ncommand = ["clangd", "second"]\nfiletypes = ["c"]\n';
  return withScript(script, { files: { "a.c": "one two one\n", [CONFIG]: second + config } });
}

async function bothServe(jute) {
  await jute.waitFor(() => jute.journal("textDocument/didOpen").length === 2);
  await jute.waitForAbsence("starting");
}

Deno.test("one server's failure leaves the other's code actions, and is logged when pulling", async () => {
  await using jute = withTwo((server) => {
    const failing = (answer) => (params) => {
      if (server.name !== "second") throw new Error("it broke");
      return answer(params);
    };
    const tidy = { title: "Tidy all", kind: "source.tidy", command: { command: "tidy" } };
    const actions = ({ context }) => context.only ? [tidy] : [{ title: "Mend", command: "mend" }];
    server.offer("codeActionProvider", "codeAction", failing(actions));
    server.offer(
      "diagnosticProvider",
      "diagnostic",
      failing(() => ({ kind: "full", items: [] })),
      {},
    );
  });
  await bothServe(jute);
  jute.type("gra");
  await jute.waitFor(/Mend +second[^]*Tidy all +second[^]*clangd: it broke/);
  jute.type("\x03:lsp log\r");
  await jute.waitFor(/problems of .*a\.c failed: it broke/);
});

Deno.test("completions of several servers are merged, each once and with its source", async () => {
  await using jute = withTwo((server) => {
    const items = [{ label: "only_shared" }, { label: `only_${server.name ?? "first"}` }];
    server.offer("completionProvider", "completion", () => items, {});
  });
  await bothServe(jute);
  jute.type("oon");
  await jute.waitFor(/only_first +text +clangd[^]*only_second +text +second[^]*one +word +buffer/);
  assert.equal(jute.text.match(/only_shared/g).length, 1);
});

Deno.test("completions of one name from two modules are told apart", async () => {
  await using jute = withScript((server) => {
    const items = ["./north.js", "./south.js"].map((detail) => ({ label: "only", detail }));
    server.offer("completionProvider", "completion", () => items, {});
  });
  await jute.served();
  jute.type("oon");
  await jute.waitFor(/only +text +clangd +\.\/north[^]*only +text +clangd +\.\/south/);
});

Deno.test("the config chooses the server for each feature", async () => {
  await using jute = withTwo((server) => {
    const name = server.name ?? "first";
    server.offer("hoverProvider", "hover", () => ({ contents: `hover of ${name}` }));
    server.on("textDocument/didOpen", ({ textDocument: { uri } }) => {
      const diagnostics = [{ range: server.range(0, 4, 7), message: `problem of ${name}` }];
      server.notify("textDocument/publishDiagnostics", { uri, diagnostics });
    });
  }, 'only = ["hover"]\n[servers.clangd]\nexcept = ["hover"]\n');
  await bothServe(jute);
  jute.type("K");
  await jute.waitFor(/problem of first[^]*hover of second[^]*E1/);
});

Deno.test("the user's settings are merged with the built-in ones", async () => {
  const config = "[servers.yaml.settings.yaml.format]\nsingleQuote = true\n";
  await using jute = withScript((server) => {
    server.on("initialized", async () => {
      const items = [{ section: "yaml.format" }];
      const [format] = await server.request("workspace/configuration", { items });
      server.record({ method: "format", format });
    });
  }, { program: "yaml-language-server", files: { "a.yaml": "", [CONFIG]: config } });
  await jute.waitFor(() => jute.journal("format").length > 0);
  assert.deepEqual(jute.journal("format")[0].format, { enable: true, singleQuote: true });
});

Deno.test("a registration holds only for the documents that its selector names", async () => {
  await using jute = withScript((server) => {
    server.on("textDocument/hover", () => ({ contents: "documented" }));
    const documentSelector = [{ language: "c", pattern: "**/b.*" }, { scheme: "untitled" }];
    const registrations = [{
      id: "1",
      method: "textDocument/hover",
      registerOptions: { documentSelector },
    }];
    server.on("initialized", () => server.request("client/registerCapability", { registrations }));
  }, { files: { "b.c": "b\n", "a.c": "a\n" } });
  await jute.served();
  await jute.waitFor(() => jute.text.includes("documented") || jute.type("K"));
  jute.type(":e a.c\rK");
  await jute.waitFor("clangd does not offer it");
});

Deno.test("a save waits for an action whose command sends the edit", async () => {
  const config = 'actionsonsave = ["source.broken", "source.fixAll"]\nformattimeout = 30000\n';
  await using jute = withScript((server) => {
    server.offer("codeActionProvider", "codeAction", ({ context: { only } }) => {
      if (only[0] === "source.broken") throw new Error("it broke");
      return [{ title: "Fix", kind: "source.fixAll.x", command: { command: "fix" } }];
    });
    const changes = { [server.uri("a.c")]: [{ range: server.range(0, 0), newText: "fixed " }] };
    server.on(
      "workspace/executeCommand",
      () => server.request("workspace/applyEdit", { edit: { changes } }),
    );
  }, { files: { "a.c": "one\n", [CONFIG]: config } });
  await jute.served();
  jute.type(":wq\r");
  assert.equal(await jute.waitForExit(), 0);
  assert.equal(jute.sandbox.read("a.c"), "fixed one\n");
});

Deno.test("the server says what can be renamed, and under which name", async () => {
  await using jute = withScript((server) => {
    server.capabilities.renameProvider = { prepareProvider: true };
    server.on(
      "textDocument/prepareRename",
      ({ position }) => position.character ? null : server.range(0, 0, 7),
    );
  });
  await jute.served();
  jute.type("wgrn");
  await jute.waitFor("Nothing to rename here");
  jute.type("0grn");
  await jute.waitFor("Rename to: one two");
});

Deno.test("uses of a name are tinted, and semantic tokens colour names", async () => {
  await using jute = withScript((server) => {
    const uses = [{ range: server.range(0, 0, 3) }, { range: server.range(1, 4, 7) }];
    server.offer(
      "documentHighlightProvider",
      "documentHighlight",
      ({ position }) => position.character ? [] : uses,
    );
    const legend = { tokenTypes: ["unheard", "function"], tokenModifiers: [] };
    const data = [0, 4, 3, 0, 0, 1, 8, 4, 1, 0];
    server.offer("semanticTokensProvider", "semanticTokens/full", () => ({ data }), {
      legend,
      full: true,
    });
  }, { files: { "a.c": "one+two;\nsix+one+call;\n" } });
  await jute.served();
  const isTinted = () => jute.cellOf("one+call").bg !== jute.cellOf("six").bg;
  await jute.waitFor(() => isTinted() && jute.cellOf("call").fg !== jute.cellOf("six").fg);
  assert.equal(jute.cellOf("two").fg, jute.cellOf("six").fg);
  jute.type("ft");
  await jute.waitFor(() => !isTinted());
});

Deno.test("the call hierarchy is walked level by level", async () => {
  await using jute = withScript((server) => {
    const range = server.range(0, 4, 7);
    const item = (name) => ({
      name,
      kind: 12,
      uri: server.uri("a.c"),
      range,
      selectionRange: range,
    });
    server.offer("callHierarchyProvider", "prepareCallHierarchy", () => [item("f")]);
    server.on(
      "callHierarchy/incomingCalls",
      ({ item: { name } }) => [{ from: item(`${name}i`), fromRanges: [range] }],
    );
    server.on(
      "callHierarchy/outgoingCalls",
      ({ item: { name } }) => [{ to: item(`${name}o`), fromRanges: [] }],
    );
  });
  await jute.served();
  jute.type("grc");
  await jute.waitFor("Callers of f ");
  jute.type("\x1b[C");
  await jute.waitFor(/Callers of f ← fi [^]*fii/);
  jute.type("\x1b[D");
  await jute.waitFor(() => jute.text.includes("Callers") && !jute.text.includes("fii"));
  jute.type("\x03grC");
  await jute.waitFor(/Calls in f [^]*fo/);
  jute.type("\r");
  await jute.waitFor(" 1:5");
});

Deno.test("a server's question is answered or dismissed, and its document is shown", async () => {
  await using jute = withScript((server) => {
    const put = async (method, params) =>
      server.record({ method: "got", result: await server.request(method, params) });
    const actions = [{ title: "Yes" }, { title: "Later", id: 7 }];
    server.on("initialized", async () => {
      await put("window/showMessageRequest", { type: 3, message: "First?", actions });
      await put("window/showMessageRequest", { type: 3, message: "Second?", actions });
      await put("window/showDocument", { uri: server.uri("b.c"), selection: server.range(1, 2) });
      await put("window/showDocument", { uri: "help:topic", external: true });
    });
  }, { files: { "a.c": "a\n", "b.c": "one\nthree\n" } });
  await jute.waitFor(/First\?[^]*Later/);
  jute.type("j\r");
  await jute.waitFor(/Second\?[^]*Later/);
  jute.type("q");
  await jute.waitFor(/b\.c .* 2:3[^]*points to help:topic/);
  await jute.waitFor(() => jute.journal("got").length === 4);
  assert.deepEqual(jute.journal("got").map(({ result }) => result), [
    { title: "Later", id: 7 },
    null,
    { success: true },
    { success: false },
  ]);
});

Deno.test("Ctrl-] asks the server before the tags file, and Ctrl-T comes back from both and from gd", async () => {
  const files = { "a.c": "one two\nserved\ntagged\n", tags: "one\ta.c\t3\ntwo\ta.c\t3\n" };
  await using jute = withScript((server) => {
    server.offer(
      "definitionProvider",
      "definition",
      ({ textDocument: { uri }, position }) =>
        position.character === 0 ? { uri, range: server.range(1, 0, 1) } : null,
    );
  }, { files });
  await jute.served();
  const steps = [["\x1d", "2:1"], ["\x14w", "1:5"], ["\x1d", "3:1"], ["\x14", "1:5"], [
    "0gd",
    "2:1",
  ], ["G\x14", "1:1"]];
  for (const [keys, place] of steps) {
    jute.type(keys);
    await jute.waitFor(`  ${place}`);
  }
});
