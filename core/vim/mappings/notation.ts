/** Reads and writes the keys of mappings and abbreviations. */
import { stateField } from "../../engine/field.ts";
import {
  CTRL_V,
  type Key,
  keysToText,
  parseKeys,
  SNR,
  spellKeys,
  textToKeys,
} from "../../engine/keys/key.ts";
import type { State } from "../../engine/state.ts";
import { globalText, scriptPlace } from "./scripting.ts";

function leaderText(state: State, variable: string): string {
  const chosen = globalText(state, variable);
  if (chosen !== undefined) return chosen || "\\";
  return variable === "mapleader" && !expectsBackslash.get(state)
    ? keysToText([state.options.leader])
    : "\\";
}

/** Set once a vimrc runs: without `mapleader` it counts on Vim's `<Leader>`, not on Jute's. */
export const expectsBackslash = stateField(false);

function placeholderKeys(state: State, name: string): Key[] {
  if (name === "<sid>") return [SNR, ...`${scriptPlace(state).script}_`];
  return textToKeys(leaderText(state, `map${name.slice(1, -1)}`));
}

/** The keys that `notation` means now. Ctrl-V makes the character after it plain. */
export function keysOf(state: State, notation: string): Key[] {
  if (/^<nop>$/i.test(notation)) return [];
  return notation.split(/(\x16.?|\x80<(?:[CAS]-)*(?:\w{2,}|.)>|<(?:leader|localleader|sid)>)/isu)
    .flatMap((piece, index) => {
      if (index % 2 === 0) return parseKeys(piece);
      if (piece[0] === "<") return placeholderKeys(state, piece.toLowerCase());
      return piece[0] === CTRL_V ? [...piece.slice(1)] : textToKeys(piece);
    });
}

/** Keys as the text of a command or an expression. */
export function sourceOf(keys: readonly Key[]): string {
  return keysToText(keys.flatMap((key) => key === SNR ? [...SNR] : [key]));
}

/** Keys as Vim lists them, which differs from the manual's spelling in capitals and `<M-…>`. */
export function vimSpelling(keys: readonly Key[], spacesToo: boolean): string {
  const spell = (key: Key): string =>
    key === " " && !spacesToo ? key : spellKeys([key])
      .replace(/^<C-[a-z]>$/, (name) => name.toUpperCase())
      .replace(/^<(C-)?A-/, "<M-$1");
  return keys.map(spell).join("");
}
