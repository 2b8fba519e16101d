import { fileURLToPath } from "node:url";
import { Sandbox, Terminal } from "./terminal.ts";

const CONFIG = fileURLToPath(new URL("../../deno.json", import.meta.url));
const SCRIPTED = fileURLToPath(new URL("./scripted_server.ts", import.meta.url));

/** The editor, with only the given programs on its PATH. Each is a list of arguments to Deno. */
export class ServedTerminal extends Terminal {
  constructor(programs, { files, args, env, columns = 100 }) {
    const sandbox = new Sandbox(files);
    for (const [name, words] of Object.entries(programs)) {
      const line = [Deno.execPath(), ...words(sandbox)].map((word) => `"${word}"`).join(" ");
      sandbox.write(`~/bin/${name}.cmd`, `@${line} %*\r\n`);
      sandbox.write(`~/bin/${name}`, `#!/bin/sh\nexec ${line} "$@"\n`);
      Deno.chmodSync(sandbox.path(`~/bin/${name}`), 0o755);
    }
    super({ sandbox, args, columns, env: { PATH: sandbox.path("~/bin"), ...env } });
  }

  /** What the scripted server has received and recorded, in all of its runs. */
  journal(method) {
    const lines = (this.sandbox.read("~/journal") ?? "").split("\n").slice(0, -1);
    return lines.map((line) => JSON.parse(line)).filter((entry) => entry.method === method);
  }

  /** Waits until the scripted server has the file open, and the editor knows what it can do. */
  async served() {
    await this.waitFor(() => this.journal("textDocument/didOpen").length > 0);
    await this.waitForAbsence("starting");
  }

  /** Leaves Insert mode, so that the next key cannot be read as part of an escape sequence. */
  async escape() {
    this.type("\x1b");
    await this.waitFor("NORMAL");
  }

  /** Saves everything, and waits until the file has that text. */
  async saves(name, text) {
    this.type(":wa\r");
    await this.waitFor(() => this.sandbox.read(name) === text).catch((error) => {
      throw new Error(`${name} holds ${JSON.stringify(this.sandbox.read(name))}. ${error.message}`);
    });
  }

  override async [Symbol.asyncDispose]() {
    this.kill("SIGTERM");
    await this.waitForExit();
    await super[Symbol.asyncDispose]();
    this.sandbox[Symbol.dispose]();
  }
}

export function withDeno(launch) {
  const files = { "deno.json": "{}\n", ...launch.files };
  return new ServedTerminal({ deno: () => [] }, { ...launch, files });
}

export function withPyright(launch) {
  const { pyright } = JSON.parse(Deno.readTextFileSync(CONFIG)).imports;
  const words = () => ["run", "-A", "--config", CONFIG, `${pyright}/pyright-langserver`];
  return new ServedTerminal({ "pyright-langserver": words }, launch);
}

/** `script` runs in the server's process, so it can use nothing from the test's scope. */
export function withScript(
  script,
  { program = "clangd", files = { "a.c": "one two\n" }, ...launch } = {},
) {
  const words = (sandbox) => {
    sandbox.write("~/script.js", `export default ${script}`);
    const paths = [SCRIPTED, sandbox.path("~/script.js"), sandbox.path("~/journal")];
    return ["run", "-A", "--no-config", ...paths];
  };
  return new ServedTerminal({ [program]: words }, {
    files,
    args: [Object.keys(files)[0]],
    ...launch,
  });
}

/** A process that has ended but has not been reaped yet counts as gone. */
export function isRunning(pid) {
  try {
    Deno.kill(pid, 0);
    return Deno.build.os !== "linux" || !/\) Z /.test(Deno.readTextFileSync(`/proc/${pid}/stat`));
  } catch {
    return false;
  }
}
