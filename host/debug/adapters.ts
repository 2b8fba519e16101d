/** The built-in debug adapters: how to find each, and what it needs to be told. */
import { joinPath, lineage, parentOf } from "../../core/base/path.ts";
import type { Configuration, Plan } from "../../core/features/debugger/requests.ts";
import { IS_WINDOWS } from "../folders.ts";
import { findProgram } from "../programs.ts";
import { executableFor, type Workshop } from "./executable.ts";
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

const lldb: Prepare = async (given, workshop) => {
  const { cwd } = workshop, found = firstProgram(LLDB_NAMES);
  if (!found) throw new Error("lldb-dap is not installed. It comes with the package lldb");
  const { env, environment, connect } = given as {
    env?: object;
    environment?: { name: string; value: string }[];
    connect?: Address;
  };
  const pairs = environment?.map(({ name, value }) => [name, value]) ?? Object.entries(env ?? {});
  const configuration = {
    cwd,
    stopOnEntry: given.stopAtEntry,
    ...given,
    pid: given.pid ?? (given.processId === undefined ? undefined : Number(given.processId)),
    ...connect && { attachCommands: [`gdb-remote ${connect.host}:${connect.port}`] },
    env: Array.isArray(env) ? env : pairs.map(([name, value]) => `${name}=${value}`),
    program: typeof given.program === "string"
      ? await executableFor(given.program, workshop)
      : undefined,
  };
  return { adapter: "lldb-dap", configuration, start: { argv: [found], cwd } };
};

const delve: Prepare = (given, { cwd, folder }) => {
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
  const isInModule = lineage(parentOf(named)).some((each) =>
    tryTo(() => Deno.statSync(joinPath(each, "go.mod")))
  );
  const program = isSource && isInModule ? parentOf(named) : named;
  const configuration = {
    cwd,
    output: `${folder()}/program${IS_WINDOWS ? ".exe" : ""}`,
    ...given,
    mode,
    program,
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
