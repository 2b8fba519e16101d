/** Decides what to debug: the current file, or a configuration from launch.json or the config. */
import { baseName, parentOf, relativeTo, resolvePath } from "../../base/path.ts";
import { splitWords } from "../../base/text/command_words.ts";
import { UserError } from "../../base/user_error.ts";
import type { ConfigTable } from "../../engine/feature.ts";
import { stateField } from "../../engine/field.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { cursorLine } from "../../engine/window/window.ts";
import { openPicker } from "../../workbench/picker/open.ts";
import { type Configuration, listProcesses, readLaunchFile } from "./requests.ts";

interface Adapter {
  readonly command?: readonly string[];
  readonly filetypes: readonly string[];
}

const BUILT_IN: Readonly<Record<string, Adapter>> = {
  debugpy: { filetypes: ["python"] },
  lldb: { filetypes: ["c", "cpp", "rust"] },
  delve: { filetypes: ["go"] },
};

export const adapters = stateField(BUILT_IN);
const configured = stateField<readonly Configuration[]>([]);

function strings(value: unknown, key: string): string[] {
  if (Array.isArray(value) && value.every((item) => typeof item === "string")) return value;
  throw new UserError(`${key} must be a list of strings`);
}

export const debugTables: Readonly<Record<string, ConfigTable>> = {
  adapters: {
    apply(state, name, { command, filetypes = BUILT_IN[name]?.filetypes ?? [], ...rest }): State {
      const [unknown] = Object.keys(rest);
      if (unknown) {
        throw new UserError(`An adapter has no "${unknown}": it takes command and filetypes`);
      }
      const adapter = {
        command: strings(command, "command"),
        filetypes: strings(filetypes, "filetypes"),
      };
      return adapters.update(state, (all) => ({ ...all, [name]: adapter }));
    },
    reset: (state) => adapters.set(state, BUILT_IN),
  },
  debug: {
    apply(state, name, table): State {
      if (typeof table.type !== "string") {
        throw new UserError(`[debug.${name}] needs a type, such as "debugpy"`);
      }
      return configured.update(state, (all) => [...all, { request: "launch", ...table, name }]);
    },
    reset: (state) => configured.set(state, []),
  },
};

type Next = (state: State, configuration: Configuration) => State;

export function withConfigurations(
  state: State,
  next: (state: State, all: readonly Configuration[]) => State,
): State {
  return ask(
    state,
    readLaunchFile,
    state.world.cwd,
    (state, found) => next(state, [...found, ...configured.get(state)]),
  );
}

function typeForFile(state: State): string | undefined {
  const { filetype } = state.buffer.options;
  return Object.entries(adapters.get(state)).findLast(([, { filetypes }]) =>
    filetypes.includes(filetype)
  )?.[0];
}

function forFile(state: State, args: readonly string[]): Configuration {
  const { path, options: { filetype } } = state.buffer, type = typeForFile(state);
  if (path === undefined) {
    throw new UserError("There is no file to debug: open one, or name a program");
  }
  if (type === undefined) {
    throw new UserError(
      `No debug adapter is known for ${filetype || "this file"}: see :help debugging`,
    );
  }
  return { name: baseName(path), type, request: "launch", program: path, args };
}

/** `argument` is a configuration's name, a program with its arguments, or `--` and the current file's. */
export function chooseLaunch(state: State, argument: string, next: Next): State {
  const go: Next = (state, configuration) => fillIn(state, configuration, next);
  return withConfigurations(state, (state, all) => {
    const named = argument === "" && all.length === 1
      ? all[0]
      : all.find(({ name }) => name === argument);
    if (named) return go(state, named);
    const [first, ...args] = splitWords(argument);
    if (first !== undefined && first !== "--") {
      const program = resolvePath(state.world, first);
      const type = /\.py$/.test(first)
        ? "debugpy"
        : typeForFile(state) === "delve" || /\.go$/.test(first)
        ? "delve"
        : "lldb";
      return next(state, { name: baseName(program), type, request: "launch", program, args });
    }
    if (first === "--" || all.length === 0) return next(state, forFile(state, args));
    return openPicker(state, {
      title: "Debug",
      source: [...all, ...state.buffer.path && typeForFile(state) ? [forFile(state, [])] : []],
      describe: ({ name, type, request }) => ({
        label: `${name}`,
        aside: [{ text: `${type} ${request}`, role: "ui.muted" }],
      }),
      accept: go,
      transient: true,
    });
  });
}

/** `argument` is a process id, or `[HOST]:PORT` where a debugger listens. */
export function chooseAttach(state: State, argument: string, next: Next): State {
  const base = { type: typeForFile(state) ?? "lldb", request: "attach" };
  const [, host, port] = /^(.*):(\d+)$/.exec(argument) ?? [];
  if (port) {
    return next(state, {
      ...base,
      name: argument,
      connect: { host: host || "127.0.0.1", port: Number(port) },
    });
  }
  const toProcess = (state: State, processId: number): State =>
    next(state, { ...base, name: `process ${processId}`, processId });
  if (/^\d+$/.test(argument)) return toProcess(state, Number(argument));
  if (argument !== "") throw new UserError(":debug attach takes a process id, or HOST:PORT");
  return pickProcess(state, toProcess);
}

function pickProcess(state: State, next: (state: State, pid: number) => State): State {
  return ask(state, listProcesses, undefined, (state, processes) =>
    openPicker(state, {
      title: "Attach to",
      source: processes,
      describe: ({ pid, command }) => ({ label: `${pid} ${command}`, isText: true }),
      accept: (state, { pid }) => next(state, pid),
      transient: true,
    }));
}

const PICKS_PROCESS = /^\$\{command:pick\w*Process\}$/;

/** Puts values in place of VS Code's variables. The host fills in `${env:NAME}`. */
function fillIn(state: State, configuration: Configuration, next: Next): State {
  const picked = Object.keys(configuration).find((key) =>
    PICKS_PROCESS.test(`${configuration[key]}`)
  );
  if (picked) {
    return pickProcess(
      state,
      (state, pid) => fillIn(state, { ...configuration, [picked]: pid }, next),
    );
  }
  const known = variablesOf(state);
  const fill = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(fill);
    if (typeof value === "object" && value !== null) {
      return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, fill(item)]));
    }
    if (typeof value !== "string") return value;
    return value.replace(/\$\{(?!env:)([^}]*)\}/g, (whole, name: string) => {
      if (Object.hasOwn(known, name)) return known[name];
      throw new UserError(`Cannot start ${configuration.name}: ${whole} has no value here`);
    });
  };
  return next(state, fill(configuration) as Configuration);
}

function variablesOf(state: State): Record<string, string> {
  const { world: { cwd, home, windows }, buffer: { path } } = state;
  const folder = {
    workspaceFolder: cwd,
    workspaceRoot: cwd,
    cwd,
    workspaceFolderBasename: baseName(cwd),
  };
  const others = { ...folder, userHome: home, pathSeparator: windows ? "\\" : "/" };
  if (path === undefined) return others;
  const name = baseName(path), extension = /\.[^.]*$/.exec(name)?.[0] ?? "";
  return {
    ...others,
    file: path,
    fileBasename: name,
    fileBasenameNoExtension: name.slice(0, name.length - extension.length),
    fileExtname: extension,
    fileDirname: parentOf(path),
    fileWorkspaceFolder: cwd,
    relativeFile: relativeTo(cwd, path),
    relativeFileDirname: relativeTo(cwd, parentOf(path)) || ".",
    lineNumber: `${cursorLine(state) + 1}`,
  };
}
