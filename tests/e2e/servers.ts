import { delimiter, dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { Sandbox, Terminal } from "./terminal.ts";

const CONFIG = fileURLToPath(new URL("../../deno.json", import.meta.url));
const SCRIPTED = fileURLToPath(new URL("./scripted_server.ts", import.meta.url));

/**
 * The editor, with the given programs on its PATH, and the system's only with `system`. Each is a
 * list of arguments to Deno. `installed` are the npm packages in the project's node_modules.
 */
export class ServedTerminal extends Terminal {
  constructor(programs, { files, args, env, columns = 100, installed = [], system = false }) {
    const sandbox = new Sandbox(files);
    for (const [name, words] of Object.entries(programs)) {
      const line = [Deno.execPath(), ...words(sandbox)].map((word) => `"${word}"`).join(" ");
      sandbox.write(`~/bin/${name}.cmd`, `@${line} %*\r\n`);
      sandbox.write(`~/bin/${name}`, `#!/bin/sh\nexec ${line} "$@"\n`);
      Deno.chmodSync(sandbox.path(`~/bin/${name}`), 0o755);
    }
    for (const name of installed) {
      const folder = dirname(fileURLToPath(import.meta.resolve(`${name}/package.json`)));
      Deno.mkdirSync(sandbox.path("node_modules"), { recursive: true });
      Deno.symlinkSync(folder, sandbox.path(`node_modules/${name}`), { type: "junction" });
    }
    const PATH = [sandbox.path("~/bin"), ...system ? [Deno.env.get("PATH")] : []].join(delimiter);
    super({ sandbox, args, columns, env: { PATH, ...env } });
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

  /** Lists the code actions, and carries out the one with this title. */
  async act(title) {
    this.type("gra");
    await this.waitFor(new RegExp(`Code actions[^]*${title}`));
    this.type(`${title}\r`);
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

/** `packages` gives each program's npm package, which deno.json pins. None may use the network. */
export function withPackages(packages, launch) {
  const { imports } = JSON.parse(Deno.readTextFileSync(CONFIG));
  const programs = Object.entries(packages).map(([program, name]) => [
    program,
    () => [
      "run",
      "-A",
      "--deny-net",
      "--cached-only",
      "--config",
      CONFIG,
      `${imports[name]}/${program}`,
    ],
  ]);
  return new ServedTerminal(Object.fromEntries(programs), launch);
}

export function withPyright(launch) {
  return withPackages({ "pyright-langserver": "pyright" }, launch);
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
