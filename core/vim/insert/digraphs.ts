import { stateField } from "../../engine/field.ts";
import { tell } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import type { ExTable } from "../../engine/command.ts";
import { glyphOf, widthOf } from "../../base/text/cells.ts";
import { buildDigraphs } from "./digraph_table.ts";
import type { Stack } from "../../base/collections/stack.ts";
import { isPrintable, type Key } from "../../engine/keys/key.ts";
import { TRUE, type Value } from "../../base/values/value.ts";
import { isTrue, toList, toText } from "../../base/values/convert.ts";
import { type FunctionTable, returning } from "../../engine/function.ts";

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

/** The first pair that gives `character`, the user's own before the rest. */
export function digraphOf(state: State, character: string): string | undefined {
  const all = [...ownDigraphs.get(state), ...builtIn ??= buildDigraphs()];
  return all.find(([, each]) => each === character)?.[0];
}

/** With 'digraph', a character typed after another and Backspace makes a digraph with it. */
export function afterBackspace(state: State, earlier: Stack<Key>, key: Key): Key {
  const first = earlier?.top === "\b" ? earlier.below?.top : undefined;
  const applies = state.options.digraph && first && isPrintable(first) && isPrintable(key);
  // A space does not set the high bit here.
  return applies && first !== " " ? digraph(first, key, ownDigraphs.get(state)) : key;
}

function pairOf(value: Value): string[] {
  const pair = [...toText(value)];
  if (pair.length === 2) return pair;
  throw new UserError(`A digraph is two characters, not "${toText(value)}"`, 1214);
}

function defineOne(state: State, pair: Value, character: Value): State {
  if ([...toText(character)].length !== 1) {
    throw new UserError(`A digraph gives one character, not "${toText(character)}"`, 1215);
  }
  const own = new Map(ownDigraphs.get(state)).set(pairOf(pair).join(""), toText(character));
  return ownDigraphs.set(state, own);
}

export const digraphFunctions: FunctionTable = {
  "digraph_get(chars)": {
    help: "The character that a digraph gives",
    read: (state, [chars]) => digraph(pairOf(chars)[0], pairOf(chars)[1], ownDigraphs.get(state)),
  },
  "digraph_getlist(all?)": {
    help: "The digraphs that were defined, or all of them",
    read: (state, [all]) => [
      ...isTrue(all) ? builtIn ??= buildDigraphs() : [],
      ...ownDigraphs.get(state),
    ],
  },
  "digraph_set(chars, character)": {
    help: "Define a digraph",
    run: (state, [chars, character]) => returning(defineOne(state, chars, character), TRUE),
  },
  "digraph_setlist(pairs)": {
    help: "Define digraphs",
    run(state, [pairs]): State {
      for (const { items: [chars, character, more] } of toList(pairs).items.map(toList)) {
        if (character === undefined || more !== undefined) {
          throw new UserError("digraph_setlist() takes lists of two items", 1216);
        }
        state = defineOne(state, chars, character);
      }
      return returning(state, TRUE);
    },
  },
};
