import type { State } from "../../engine/state.ts";
import { feedKeys } from "../../engine/typeahead.ts";
import {
  abbreviations,
  endsAbbreviation,
  findAbbreviation,
  withExpansion,
} from "../insert/abbreviations.ts";
import { ENTER, isPrintable, type Key } from "../../engine/keys/key.ts";
import { typeInLine } from "../../engine/command_line.ts";

/** The commands that define and remove abbreviations, whose arguments must stay as typed. */
const DEFINITION = /^\s*(?:[ci]a|ab|[ci]?(?:norea|una))[a-z]*\s/;

/** Types a `:cabbrev` out, and `key` after it, if `key` ends one. */
export function expandAbbreviation(state: State, key: Key): State | undefined {
  const line = state.commandLine;
  if (!line || abbreviations.get(state).length === 0 || DEFINITION.test(line.text)) {
    return undefined;
  }
  const ends = isPrintable(key) ? endsAbbreviation(state, key) : key === ENTER || key === "\x1d";
  const typed = line.text.slice(0, line.cursor).replace(/^\s*'.,'./, "");
  const found = ends ? findAbbreviation(state, "c", typed) : undefined;
  if (!found) return undefined;
  return withExpansion(
    state,
    found,
    key,
    (state, to) =>
      feedKeys(typeInLine(state, "", found.from.length), [...to, key], { remap: false }),
  );
}
