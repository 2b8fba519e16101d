/** The `v:` variables that tell of the command, the search and the session. */
import { type Data, isTrue, toText } from "../../base/values/convert.ts";
import type { VariableTable } from "../../engine/function.ts";
import type { Operator } from "../../engine/keys/entry.ts";
import { keysToText, parseKeys } from "../../engine/keys/key.ts";
import type { State } from "../../engine/state.ts";
import { given } from "../memory/given.ts";
import { latestPattern, memory, remember } from "../search/memory.ts";
import { MAX_COLUMN } from "./places.ts";
import { registerInUse } from "./registers.ts";
import { typedCharacter } from "../../engine/insert_mode.ts";

/** The keys of the latest operator. */
export function operatorKeys({ registry }: State, operator: Operator | undefined): string {
  const tables = [...registry.all("operators"), ...registry.all("visualOperators")];
  const [keys = ""] = tables.flatMap(Object.entries).find(([, entry]) => entry === operator) ?? [];
  return keysToText(parseKeys(keys));
}

function insertKind({ mode }: State): Data {
  return mode.kind !== "insert" || !mode.replace ? "i" : mode.virtual ? "v" : "r";
}

export const editorVariables: VariableTable = {
  count: { help: "The count of the latest command, or 0", get: (state) => given.get(state).count },
  count1: { help: "The same, or 1", get: (state) => given.get(state).count || 1 },
  prevcount: {
    help: "The count of the command before",
    get: (state) => given.get(state).previousCount,
  },
  register: { help: "The register of the latest command", get: registerInUse },
  operator: {
    help: "The latest operator",
    get: (state) => operatorKeys(state, given.get(state).operator),
  },
  char: {
    help: "The character being typed",
    get: typedCharacter.get,
    set: (state, value) => typedCharacter.set(state, toText(value)),
  },
  insertmode: { help: "i, r or v: Insert, Replace or Virtual Replace mode", get: insertKind },
  maxcol: { help: "The column that stands for the end of a line", get: () => MAX_COLUMN },
  searchforward: {
    help: "Whether `n` searches forward",
    get: (state) => !memory.get(state).backward,
    set: (state, value) => remember(state, { backward: !isTrue(value) }),
  },
  hlsearch: {
    help: "Whether matches are highlighted",
    get: (state) =>
      state.options.hlsearch && !memory.get(state).hidden && latestPattern(state) !== undefined,
    set: (state, value) => remember(state, { hidden: !isTrue(value) }),
  },
  lnum: { help: "The line that an option's expression is worked out for", get: () => 0 },
  progname: { help: "The editor's name", get: () => "jute" },
  lang: { help: "The language of messages", get: () => "C" },
  ctype: { help: "The locale of characters", get: () => "C.UTF-8" },
  dying: { help: "0, since no script runs after a deadly signal", get: () => 0 },
  servername: { help: "Empty, since Jute is no server", get: () => "" },
  termresponse: { help: "Empty, since Jute keeps the terminal's answers to itself", get: () => "" },
  echospace: { help: "How wide a message may be", get: ({ world }) => world.columns - 1 },
};
