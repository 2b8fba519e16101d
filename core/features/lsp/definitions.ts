import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";

export type Settings = Readonly<Record<string, unknown>>;

/** How to start a language server, and for which files. */
export interface ServerDefinition {
  /** The program, found on PATH unless absolute, and its arguments. */
  readonly command: readonly string[];
  readonly filetypes: readonly string[];
  /** Names that mark a project's root. Without one: the repository, else the file's folder. */
  readonly roots?: readonly string[];
  /** It starts only under one of `roots`. */
  readonly needsRoot?: boolean;
  /** It runs the project's own code: always, or when the root's marker file holds this text. */
  readonly needsTrust?: boolean | string;
  /** It stands back when one of these servers, defined before it, fits the file. */
  readonly unless?: readonly string[];
  readonly enabled?: boolean;
  /** The answer to `workspace/configuration`. */
  readonly settings?: Settings;
  readonly initializationOptions?: Settings;
}

type ServerDefinitions = Readonly<Record<string, ServerDefinition>>;

const SCRIPTS = ["javascript", "typescript", "tsx"];
const PYTHON_ROOTS = ["pyrightconfig.json", "pyproject.toml", "setup.py", "requirements.txt"];

const DENO_HINTS = {
  inlayHints: { parameterNames: { enabled: "literals" }, variableTypes: { enabled: true } },
};

export const BUILT_IN_SERVERS: ServerDefinitions = {
  "rust-analyzer": {
    command: ["rust-analyzer"],
    filetypes: ["rust"],
    roots: ["Cargo.lock", "Cargo.toml"],
    needsTrust: true,
  },
  clangd: {
    command: ["clangd"],
    filetypes: ["c", "cpp"],
    roots: ["compile_commands.json", "compile_flags.txt", ".clangd"],
  },
  gopls: { command: ["gopls"], filetypes: ["go"], roots: ["go.work", "go.mod"] },
  zls: { command: ["zls"], filetypes: ["zig"], roots: ["build.zig"], needsTrust: true },
  pyright: {
    command: ["pyright-langserver", "--stdio"],
    filetypes: ["python"],
    roots: PYTHON_ROOTS,
  },
  pylsp: {
    command: ["pylsp"],
    filetypes: ["python"],
    roots: PYTHON_ROOTS,
    needsTrust: true,
    unless: ["pyright"],
  },
  deno: {
    command: ["deno", "lsp"],
    filetypes: SCRIPTS,
    roots: ["deno.json", "deno.jsonc"],
    needsRoot: true,
    needsTrust: "plugins",
    settings: { deno: { enable: true }, javascript: DENO_HINTS, typescript: DENO_HINTS },
  },
  "typescript-language-server": {
    command: ["typescript-language-server", "--stdio"],
    filetypes: SCRIPTS,
    roots: ["tsconfig.json", "jsconfig.json", "package.json"],
    needsTrust: true,
    unless: ["deno"],
  },
  "lua-language-server": {
    command: ["lua-language-server"],
    filetypes: ["lua"],
    roots: [".luarc.json", ".luarc.jsonc"],
    needsTrust: true,
  },
  json: {
    command: ["vscode-json-language-server", "--stdio"],
    filetypes: ["json", "jsonc"],
    settings: { json: { validate: { enable: true } } },
    initializationOptions: { provideFormatter: true },
  },
  html: {
    command: ["vscode-html-language-server", "--stdio"],
    filetypes: ["html"],
    initializationOptions: { provideFormatter: true },
  },
  css: {
    command: ["vscode-css-language-server", "--stdio"],
    filetypes: ["css"],
    settings: { css: { validate: true } },
    initializationOptions: { provideFormatter: true },
  },
  yaml: { command: ["yaml-language-server", "--stdio"], filetypes: ["yaml"] },
  taplo: { command: ["taplo", "lsp", "stdio"], filetypes: ["toml"] },
  bash: { command: ["bash-language-server", "start"], filetypes: ["bash"] },
};

/** By name, in order of preference. Running servers follow a change to it. */
export const serverDefinitions = stateField(BUILT_IN_SERVERS);

export function isTable(value: unknown): value is Settings {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

type Check = readonly [wanted: string, holds: (value: unknown) => boolean];

const STRINGS: Check = [
  "a list of strings",
  (value) => Array.isArray(value) && value.every((item) => typeof item === "string"),
];
const FLAG: Check = ["true or false", (value) => typeof value === "boolean"];
const TABLE: Check = ["a table", isTable];

/** The keys of a `[servers.NAME]` table in the config. */
const CONFIG_KEYS: Readonly<Record<string, readonly [keyof ServerDefinition, Check]>> = {
  command: ["command", STRINGS],
  filetypes: ["filetypes", STRINGS],
  roots: ["roots", STRINGS],
  needs_root: ["needsRoot", FLAG],
  needs_trust: ["needsTrust", FLAG],
  unless: ["unless", STRINGS],
  enabled: ["enabled", FLAG],
  settings: ["settings", TABLE],
  initialization_options: ["initializationOptions", TABLE],
};

/** Lays a config's table over the server of that name, or adds one. Throws when it is wrong. */
export function configureServer(state: State, name: string, table: Settings): State {
  const changes = Object.entries(table).map(([key, value]): [string, unknown] => {
    if (!Object.hasOwn(CONFIG_KEYS, key)) {
      const known = Object.keys(CONFIG_KEYS).join(", ");
      throw new UserError(`The server ${name} has no key "${key}". The keys are ${known}.`);
    }
    const [property, [wanted, holds]] = CONFIG_KEYS[key];
    if (!holds(value)) throw new UserError(`"${key}" of the server ${name} must be ${wanted}`);
    return [property, value];
  });
  const definitions = serverDefinitions.get(state);
  const definition = { ...definitions[name], ...Object.fromEntries(changes) };
  if (!definition.command?.length || !definition.filetypes) {
    throw new UserError(`The server ${name} needs a "command" and "filetypes"`);
  }
  return serverDefinitions.set(state, { ...definitions, [name]: definition });
}
