import { stateField } from "../../engine/field.ts";
import { tell } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import type { ExTable } from "../../engine/command.ts";
import { glyphOf, widthOf } from "../../base/text/cells.ts";
import { buildDigraphs } from "./digraph_table.ts";

type Digraphs = ReadonlyMap<string, string>;

/** Those that the user defined with `:digraphs`. */
export const ownDigraphs = stateField<Digraphs>(new Map());

/** The cells that one entry takes in the listing. */
const COLUMN_WIDTH = 13;

let builtIn: Digraphs | undefined;

/** The character for two typed ones, in either order, or else the second (`:help digraphs`). */
export function digraph(first: string, second: string, own?: Digraphs): string {
  const find = (pair: string): string | undefined =>
    own?.get(pair) ?? (builtIn ??= buildDigraphs()).get(pair);
  const meta = first === " " && second < "\x80"
    ? String.fromCharCode(second.charCodeAt(0) | 0x80)
    : undefined;
  return find(first + second) ?? meta ?? find(second + first) ?? second;
}

function list(state: State): State {
  const all = new Map([...builtIn ??= buildDigraphs(), ...ownDigraphs.get(state)]);
  const code = (character: string): number => character.codePointAt(0) ?? 0;
  const cells = [...all].sort(([, a], [, b]) => code(a) - code(b)).map(([pair, character]) => {
    const number = String(code(character)).padStart(Math.max(0, 7 - widthOf(character)));
    return `${pair} ${glyphOf(character)} ${number}`;
  });
  const across = Math.max(1, Math.floor(state.world.columns / COLUMN_WIDTH));
  const rows = Array.from(
    { length: Math.ceil(cells.length / across) },
    (_, row) => cells.slice(row * across, (row + 1) * across).join("  "),
  );
  return tell(state, rows.join("\n"));
}

function define(state: State, argument: string): State {
  const own = new Map(ownDigraphs.get(state));
  for (const [written, pair, digits] of argument.matchAll(/(\S\S)\s*(\d+)|\S+/gu)) {
    const code = Number(digits);
    if (!(code <= 0x10ffff) || code === 10 || (code >= 0xd800 && code <= 0xdfff)) {
      throw new UserError(
        `Invalid digraph: ${written}. Give two characters and a decimal code, as in "e: 235".`,
      );
    }
    own.set(pair, String.fromCodePoint(code));
  }
  return ownDigraphs.set(state, own);
}

export const digraphCommands: ExTable = {
  "dig[raphs]": {
    help: "List the digraphs, or define some",
    bang: true,
    argument: "text",
    run: (state, { argument }) => argument.trim() === "" ? list(state) : define(state, argument),
  },
};
