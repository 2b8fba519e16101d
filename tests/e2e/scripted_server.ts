// A language server that does what a test's script says: see `withScript` in servers.ts.
import { Buffer } from "node:buffer";
import { pathToFileURL } from "node:url";
import { applyContentChange } from "./scripted_text.ts";

const [scriptPath, journalPath, name] = Deno.args;
const handlers = new Map();
const awaited = new Map();
let lastId = 0;

function record(entry) {
  Deno.writeTextFileSync(journalPath, JSON.stringify(entry) + "\n", { append: true });
}

function write(text, stream = Deno.stdout) {
  for (let bytes = Buffer.from(text); bytes.length > 0;) {
    bytes = bytes.subarray(stream.writeSync(bytes));
  }
}

function send(message) {
  const body = JSON.stringify({ jsonrpc: "2.0", ...message });
  write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
}

const server = {
  /** The first argument of its command. */
  name,
  capabilities: { textDocumentSync: 2 },
  /** By URI. */
  texts: {},
  never: new Promise(() => {}),
  write,
  record,
  uri: (name) => pathToFileURL(name).href,
  range: (line, from, to = from) => ({
    start: { line, character: from },
    end: { line, character: to },
  }),
  on: (method, handler) => handlers.set(method, handler),
  /** Declares the capability, and handles its request. */
  offer(capability, method, handler, options = true) {
    server.capabilities[capability] = options;
    server.on(`textDocument/${method}`, handler);
  },
  notify: (method, params) => send({ method, params }),
  request(method, params) {
    send({ id: ++lastId, method, params });
    return new Promise((resolve) => awaited.set(lastId, resolve));
  },
};

async function receive({ id, method, params, result, error }) {
  if (method === undefined) return awaited.get(id)(error ?? result);
  const uri = params?.textDocument?.uri;
  if (method === "textDocument/didOpen") server.texts[uri] = params.textDocument.text;
  if (method === "textDocument/didChange") {
    server.texts[uri] = params.contentChanges.reduce(applyContentChange, server.texts[uri]);
  }
  record({ method, id, params, text: server.texts[uri] });
  try {
    const result = await handlers.get(method)?.(params) ?? null;
    if (id !== undefined) send({ id, result });
  } catch (error) {
    send({ id, error: { code: -32603, message: error.message } });
  }
}

server.on("initialize", () => ({ capabilities: server.capabilities }));
server.on("exit", () => Deno.exit(0));
record({ method: "started", pid: Deno.pid });
await (await import(pathToFileURL(scriptPath).href)).default(server);

let input = Buffer.alloc(0);
for await (const piece of Deno.stdin.readable) {
  input = Buffer.concat([input, piece]);
  for (;;) {
    const header = /^Content-Length: (\d+)\r\n\r\n/.exec(input.toString("latin1", 0, 50));
    const end = header ? header[0].length + Number(header[1]) : Infinity;
    if (input.length < end) break;
    receive(JSON.parse(input.toString("utf8", header[0].length, end)));
    input = input.subarray(end);
  }
}
Deno.exit(0);
