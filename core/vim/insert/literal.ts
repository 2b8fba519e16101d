import type { State } from "../../engine/state.ts";
import { readKey } from "../../engine/tasks.ts";
import { feedKeys } from "../../engine/typeahead.ts";
import { UserError } from "../../base/user_error.ts";
import { CTRL_V, isCharacter, isPrintable, type Key } from "../../engine/keys/key.ts";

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
  return readCode(state, DECIMAL, 0, 0, accept);
}

function readCode(
  state: State,
  notation: Notation,
  code: number,
  digits: number,
  accept: Accept,
): State {
  return readKey(state, (state, key) => {
    const prefixed = PREFIXES.get(key);
    if (prefixed) return readCode(state, prefixed, code, digits, accept);
    const digit = isCharacter(key) ? parseInt(key, notation.radix) : NaN;
    if (!Number.isNaN(digit)) {
      const longer = Math.min(code * notation.radix + digit, notation.max);
      if (digits + 1 < notation.digits) {
        return readCode(state, notation, longer, digits + 1, accept);
      }
      return accept(state, characterOf(longer));
    }
    if (digits === 0) return accept(state, key === "\n" ? "\0" : key);
    return accept(feedKeys(state, [key], { remap: true }), characterOf(code));
  });
}

function characterOf(code: number): string {
  if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) {
    throw new UserError(`Unicode has no character U+${code.toString(16).toUpperCase()}`);
  }
  return code === 10 ? "\0" : String.fromCodePoint(code);
}

/** The keys that type `text` without any of it acting as a command. */
export function literalKeys(text: string): Key[] {
  return [...text].flatMap((key) => isPrintable(key) ? [key] : [CTRL_V, key]);
}
