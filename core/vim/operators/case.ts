import { edit } from "../../engine/buffer/edit.ts";
import { ChangeBuilder } from "../../base/change/change_set.ts";
import type { State } from "../../engine/state.ts";
import { fail } from "../../engine/tasks.ts";
import type { Binding, Operator, Region } from "../../engine/keys/entry.ts";
import { listHas } from "../../engine/options/access.ts";
import { graphemeStart } from "../../base/text/grapheme.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { rangesOf } from "../regions/block.ts";
import { markChanged, markEdited } from "../memory/marks.ts";
import { charRegion } from "../regions/region.ts";
import { reportLines } from "../regions/report.ts";
import { Scanner } from "../motions/scanner.ts";

type Convert = (text: string) => string;

/** Converts letter by letter, so that no letter depends on its neighbours or becomes two. */
function eachLetter(convert: Convert): Convert {
  return (text) =>
    text.replace(/[a-z]+|[A-Z]+|[^\0-\x7f]/gu, (letters) => {
      const converted = convert(letters);
      return converted.length === letters.length ? converted : letters;
    });
}

/** For a conversion that can take ASCII all at once. */
function eachWideLetter(convert: Convert): Convert {
  const carefully = eachLetter(convert);
  return (text) => /[^\0-\x7f]/.test(text) ? carefully(text) : convert(text);
}

const toLower = eachWideLetter((letters) => letters.toLowerCase());
const toUpperLetters = eachWideLetter((letters) => letters.toUpperCase());
/** `:help gU` */
const toUpper: Convert = (text) => toUpperLetters(text).replaceAll("ß", "SS");
const toOther = eachLetter((letters) => {
  const lower = letters.toLowerCase();
  return lower === letters ? letters.toUpperCase() : lower;
});
const rot13: Convert = (text) =>
  text.replace(/[a-z]/gi, (letter) => {
    const code = letter.charCodeAt(0);
    return String.fromCharCode(letter.toLowerCase() < "n" ? code + 13 : code - 13);
  });

const PIECE = 1 << 16;

/** Converts a region line by line, which leaves the marks on those lines where they are. */
function convertRegion(state: State, region: Region, convert: Convert): State {
  const { text, options } = state.buffer;
  const change = new ChangeBuilder(text.length);
  for (const range of rangesOf(text, region, options.tabstop)) {
    for (let { from } = range; from < range.to;) {
      const lineEnd = Math.min(text.lineEnd(text.lineAt(from)), range.to);
      const to = lineEnd - from > PIECE ? graphemeStart(text, from + PIECE) : lineEnd;
      const old = text.sliceString(from, to);
      const converted = convert(old);
      if (converted !== old) change.replace(from, to, converted);
      from = to === lineEnd ? to + 1 : to;
    }
  }
  const end = region.shape === "block" ? region.end : region.to - Number(region.to > region.from);
  const edited = edit(state, change.finish());
  const noted = edited.buffer.text === text ? edited : markEdited(edited, region.from);
  const converted = moveCursor(noted, region.start);
  const marked = markChanged(converted, region.shape === "line" ? region.from : region.start, end);
  return reportLines(marked, region.lastLine - region.firstLine + 1, "changed");
}

function converting(help: string, convert: Convert): Operator {
  return { help, apply: (state, region) => convertRegion(state, region, convert) };
}

export const lowercase = converting("Make lowercase", toLower);
export const uppercase = converting("Make uppercase", toUpper);
export const switchCase = converting("Switch case", toOther);
export const encodeRot13 = converting("Encode as ROT13", rot13);

export const switchCaseHere: Binding = {
  help: "Switch the case of characters, and move on",
  repeatable: true,
  run(state: State, { count }): State {
    const { buffer: { text }, window: { cursor } } = state;
    const wraps = listHas(state.options.whichwrap, "~");
    const end = new Scanner(text, cursor);
    if (end.onEmptyLine && !wraps) return fail(state);
    for (
      let left = count;
      left > 0 && (wraps ? end.nextCharacter() : !end.atLineEnd && end.forward());
    ) left--;
    return moveCursor(convertRegion(state, charRegion(text, cursor, end.at), toOther), end.at);
  },
};
