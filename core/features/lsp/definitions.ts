import { BUILT_IN_SERVERS } from "./built_in/mod.ts";
import type { Capability } from "./servers.ts";
import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";

export type Settings = Readonly<Record<string, unknown>>;

/** How to start a language server, and for which files. */
export interface ServerDefinition {
  /** The program, found on PATH unless absolute, and its arguments. */
  readonly command: readonly string[];
  readonly filetypes: readonly string[];
  /** Names, or `*.ending`, that mark a project's root. Else the repository, or the file's folder. */
  readonly roots?: readonly string[];
  /** It starts only under one of `roots`. */
  readonly needsRoot?: boolean;
  /** It runs the project's own code: always, or when the root's marker file holds this text. */
  readonly needsTrust?: boolean | string;
  /** It stands back when one of these servers, defined before it, fits the file. */
  readonly unless?: readonly string[];
  readonly enabled?: boolean;
  /** The names in `FEATURES` that it is used for, or is not. */
  readonly only?: readonly string[];
  readonly except?: readonly string[];
  /** The answer to `workspace/configuration`. */
  readonly settings?: Settings;
  readonly initializationOptions?: Settings;
}

/** By the name that a config uses, the capabilities that make up each of a server's features. */
export const FEATURES: Readonly<Record<string, readonly Capability[]>> = {
  diagnostics: ["diagnosticProvider"],
  completion: ["completionProvider"],
  hover: ["hoverProvider"],
  signature: ["signatureHelpProvider"],
  definition: [
    "definitionProvider",
    "declarationProvider",
    "typeDefinitionProvider",
    "implementationProvider",
  ],
  references: ["referencesProvider"],
  highlights: ["documentHighlightProvider"],
  calls: ["callHierarchyProvider"],
  symbols: ["documentSymbolProvider", "workspaceSymbolProvider"],
  rename: ["renameProvider"],
  actions: ["codeActionProvider"],
  format: ["documentFormattingProvider", "documentRangeFormattingProvider"],
  hints: ["inlayHintProvider"],
  tokens: ["semanticTokensProvider"],
};

/** The capabilities of a server that the config does not let it use. */
export function withheldFrom({ only, except = [] }: ServerDefinition): string[] {
  return Object.entries(FEATURES)
    .filter(([name]) => except.includes(name) || (only !== undefined && !only.includes(name)))
    .flatMap(([, capabilities]) => capabilities);
}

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
const FEATURE_NAMES: Check = [
  `a list of some of ${Object.keys(FEATURES).join(", ")}`,
  (value) => Array.isArray(value) && value.every((item) => Object.hasOwn(FEATURES, item)),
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
  only: ["only", FEATURE_NAMES],
  except: ["except", FEATURE_NAMES],
  settings: ["settings", TABLE],
  initialization_options: ["initializationOptions", TABLE],
};

/** Tables are merged key by key, at any depth. Any other value takes the place of the old one. */
function merged(old: unknown, given: unknown): unknown {
  if (!isTable(old) || !isTable(given)) return given;
  const changes = Object.entries(given).map(([key, value]) => [key, merged(old[key], value)]);
  return { ...old, ...Object.fromEntries(changes) };
}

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
  const definition = merged(definitions[name], Object.fromEntries(changes)) as ServerDefinition;
  if (!definition.command?.length || !definition.filetypes) {
    throw new UserError(`The server ${name} needs a "command" and "filetypes"`);
  }
  return serverDefinitions.set(state, { ...definitions, [name]: definition });
}
