/** The built-in debug adapters: how to find each, and what it needs to be told. */
import { joinPath, lineage, parentOf } from "../../core/base/path.ts";
import type { Configuration, Plan } from "../../core/features/debugger/requests.ts";
import { IS_WINDOWS } from "../folders.ts";
import { findProgram } from "../programs.ts";
import { executableFor } from "./executable.ts";
import { buildConfigured, type CargoBuild, crateOf, rustCommands } from "./rust.ts";
import { run, type Workshop } from "./workshop.ts";
import { tryTo } from "../files/errors.ts";

export interface Address {
  readonly host?: string;
  readonly port: number;
}

export interface Setup {
  readonly adapter: string;
  readonly configuration: Configuration;
  /** It speaks on its standard streams, or else prints the address that it listens on. */
  readonly start: {
    readonly argv: readonly string[];
    readonly cwd: string;
    readonly listens?: boolean;
    readonly variables?: Readonly<Record<string, string>>;
  } | Address;
}

type Prepare = (configuration: Configuration, workshop: Workshop) => Setup | Promise<Setup>;

function firstProgram(names: readonly string[]): string | undefined {
  return names.map(findProgram).find(Boolean);
}

async function hasDebugpy(python: string): Promise<boolean> {
  const args = ["-c", "import importlib.util as u, sys; sys.exit(not u.find_spec('debugpy'))"];
  return (await new Deno.Command(python, { args }).output()).success;
}

const debugpy: Prepare = async (given, { cwd }) => {
  const adapter = "debugpy";
  const address = given.connect ?? (given.port === undefined ? undefined : given);
  if (given.request === "attach" && address) {
    return { adapter, configuration: given, start: address as Address };
  }
  const folders = [Deno.env.get("VIRTUAL_ENV"), joinPath(cwd, ".venv"), joinPath(cwd, "venv")]
    .filter(Boolean);
  const own = firstProgram(
    folders.map((folder) => `${folder}/${IS_WINDOWS ? "Scripts" : "bin"}/python`),
  );
  const pythons = [own, ...["python3", "python", "/usr/bin/python3"].map(findProgram)].filter((
    path,
  ) => path !== undefined);
  for (const python of new Set(pythons)) {
    if (!await hasDebugpy(python)) continue;
    // A child process would wait for a second session.
    const configuration = {
      cwd,
      python: own,
      console: "internalConsole",
      redirectOutput: given.console === undefined,
      ...given,
      subProcess: false,
    };
    return { adapter, configuration, start: { argv: [python, "-m", "debugpy.adapter"], cwd } };
  }
  throw new Error(
    "debugpy is not installed. Get it with: pip install debugpy, or the package python3-debugpy",
  );
};

/** Distributions put LLVM's version into the name, and it was "lldb-vscode" before version 18. */
const LLDB_NAMES = [
  "lldb-dap",
  "lldb-vscode",
  ...Array.from({ length: 24 }, (_, back) => 34 - back).map((version) =>
    `lldb-${version < 18 ? "vscode" : "dap"}-${version}`
  ),
  "/Library/Developer/CommandLineTools/usr/bin/lldb-dap",
];

/**
 * Debian's lldb 14 does not find its own Python module. Without that it prints tracebacks, and shows
 * wrong sizes for C++ containers.
 */
function pythonPathFor(adapter: string): Record<string, string> {
  const library = joinPath(parentOf(parentOf(Deno.realPathSync(adapter))), "lib");
  const found = tryTo(() => [...Deno.readDirSync(library)])
    ?.filter(({ name }) => name.startsWith("python3."))
    .map(({ name }) => `${library}/${name}/dist-packages`)
    .find((folder) => tryTo(() => Deno.statSync(`${folder}/lldb/embedded_interpreter.py`)));
  return found ? { PYTHONPATH: [Deno.env.get("PYTHONPATH"), found].filter(Boolean).join(":") } : {};
}

const lldb: Prepare = async (given, workshop) => {
  const { cwd } = workshop, found = firstProgram(LLDB_NAMES);
  if (!found) throw new Error("lldb-dap is not installed. It comes with the package lldb");
  const { env, environment, connect, cargo, initCommands = [] } = given as {
    cargo?: CargoBuild;
    initCommands?: string[];
    env?: object;
    environment?: { name: string; value: string }[];
    connect?: Address;
  };
  const pairs = environment?.map(({ name, value }) => [name, value]) ?? Object.entries(env ?? {});
  const named = typeof given.program === "string" ? given.program : undefined;
  const folder = typeof given.cwd === "string" ? given.cwd : cwd;
  const isRust = cargo || named?.endsWith(".rs") || crateOf(named ? parentOf(named) : folder);
  const configuration = {
    cwd,
    stopOnEntry: given.stopAtEntry,
    ...given,
    pid: given.pid ?? (given.processId === undefined ? undefined : Number(given.processId)),
    ...connect && { attachCommands: [`gdb-remote ${connect.host}:${connect.port}`] },
    env: Array.isArray(env) ? env : pairs.map(([name, value]) => `${name}=${value}`),
    program: cargo
      ? await buildConfigured(cargo, crateOf(folder) ?? cwd, workshop)
      : named && await executableFor(named, workshop),
    initCommands: [...isRust ? await rustCommands(workshop) : [], ...initCommands],
  };
  const start = { argv: [found], cwd, variables: pythonPathFor(found) };
  return { adapter: "lldb-dap", configuration, start };
};

/** A library's package cannot run: the module's only program runs in its place, or else its own tests. */
async function goProgram(
  folder: string,
  module: string,
  { signal }: Workshop,
): Promise<{ readonly program: string; readonly mode: string }> {
  const format = '{{if eq .Name "main"}}{{.Dir}}{{end}}';
  const { output, problem } = await run(
    ["go", "list", "-e", "-f", format, "./..."],
    module,
    signal,
  );
  const programs = output.replaceAll("\\", "/").split("\n").filter(Boolean);
  if (problem !== undefined || programs.includes(folder)) return { program: folder, mode: "debug" };
  return programs.length === 1
    ? { program: programs[0], mode: "debug" }
    : { program: folder, mode: "test" };
}

const delve: Prepare = async (given, workshop) => {
  const { cwd, folder } = workshop;
  const adapter = "go",
    address = (given.connect ?? (given.mode === "remote" ? given : undefined)) as
      | Address
      | undefined;
  if (address) return { adapter, configuration: { ...given, mode: "remote" }, start: address };
  const home = Deno.env.get("GOPATH") ??
    `${Deno.env.get("HOME") ?? Deno.env.get("USERPROFILE")}/go`;
  const found = firstProgram(["dlv", `${home}/bin/dlv`]);
  if (!found) {
    throw new Error(
      "Delve is not installed. Get it with the package delve, or as its own manual says",
    );
  }
  const start = { argv: [found, "dap", "--listen=127.0.0.1:0"], cwd, listens: true };
  if (given.request === "attach") {
    return { adapter, start, configuration: { mode: "local", ...given } };
  }
  const named = `${given.program ?? cwd}`,
    isSource = named.endsWith(".go"),
    isFolder = tryTo(() => Deno.statSync(named))?.isDirectory;
  const mode = (given.mode ?? "auto") !== "auto"
    ? given.mode
    : /_test\.go$/.test(named)
    ? "test"
    : isSource || isFolder
    ? "debug"
    : "exec";
  // In a module, a file is built with the rest of its package.
  const module = isSource &&
    lineage(parentOf(named)).find((each) => tryTo(() => Deno.statSync(joinPath(each, "go.mod"))));
  const chosen = module && mode === "debug" && given.mode !== "debug"
    ? await goProgram(parentOf(named), module, workshop)
    : { program: module ? parentOf(named) : named, mode };
  const configuration = {
    cwd,
    output: `${folder()}/program${IS_WINDOWS ? ".exe" : ""}`,
    ...given,
    ...chosen,
  };
  return {
    adapter,
    configuration,
    start: { ...start, cwd: isSource ? parentOf(named) : isFolder ? named : cwd },
  };
};

/** By the names that launch.json files use. */
const BY_TYPE: Readonly<Record<string, Prepare>> = {
  debugpy,
  python: debugpy,
  lldb,
  "lldb-dap": lldb,
  "lldb-vscode": lldb,
  codelldb: lldb,
  cppdbg: lldb,
  delve,
  go: delve,
};

/** Throws, with what to install, when the adapter is missing. */
export async function setUp(
  { configuration: given, command, cwd }: Plan,
  workshop: Workshop,
): Promise<Setup> {
  const fill = (_key: string, value: unknown): unknown =>
    typeof value === "string"
      ? value.replace(/\$\{env:([^}]+)\}/g, (_, name: string) => Deno.env.get(name) ?? "")
      : value;
  const configuration: Configuration = JSON.parse(JSON.stringify(given, fill));
  const type = `${configuration.type}`;
  if (command) return { adapter: type, configuration, start: { argv: command, cwd } };
  if (Object.hasOwn(BY_TYPE, type)) return await BY_TYPE[type](configuration, workshop);
  throw new Error(
    `no adapter is known for the type "${type}". Add [adapters.${type}] to the config`,
  );
}
