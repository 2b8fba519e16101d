import type { State } from "../engine/state.ts";
import { readKey } from "../engine/tasks.ts";
import { feedKeys } from "../engine/typeahead.ts";
import { UserError } from "../engine/user_error.ts";
import { isCharacter, type Key } from "../keys/key.ts";

interface Notation {
  readonly radix: number;
  readonly digits: number;
  readonly max: number;
}

const DECIMAL: Notation = { radix: 10, digits: 3, max: 255 };
const OCTAL: Notation = { radix: 8, digits: 3, max: 255 };
const HEX: Notation = { radix: 16, digits: 2, max: 255 };

const PREFIXES: ReadonlyMap<Key, Notation> = new Map([
  ["o", OCTAL],
  ["O", OCTAL],
  ["x", HEX],
  ["X", HEX],
  ["u", { radix: 16, digits: 4, max: Infinity }],
  ["U", { radix: 16, digits: 8, max: Infinity }],
]);

type Accept = (state: State, text: string) => State;

/**
 * Reads what follows Ctrl-V (`:help i_CTRL-V_digit`): a character, a code, or a named key, which
 * gives its name. As in Vim, a line feed stands for NUL, so the text is never a line break.
 */
export function readLiteral(state: State, accept: Accept): State {
  return readCode(state, DECIMAL, "", accept);
}

function readCode(state: State, notation: Notation, digits: string, accept: Accept): State {
  return readKey(state, (state, key) => {
    const prefixed = digits === "" ? PREFIXES.get(key) : undefined;
    if (prefixed) return readCode(state, prefixed, "", accept);
    if (isCharacter(key) && !Number.isNaN(parseInt(key, notation.radix))) {
      const longer = digits + key;
      if (longer.length < notation.digits) return readCode(state, notation, longer, accept);
      return accept(state, characterOf(longer, notation));
    }
    if (digits === "") return accept(state, key === "\n" ? "\0" : key);
    return accept(feedKeys(state, [key], { remap: true }), characterOf(digits, notation));
  });
}

function characterOf(digits: string, { radix, max }: Notation): string {
  const code = Math.min(parseInt(digits, radix), max);
  if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) {
    throw new UserError(`Unicode has no character with the code ${digits}`);
  }
  return code === 10 ? "\0" : String.fromCodePoint(code);
}
