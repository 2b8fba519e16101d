/** Adding, changing and deleting the brackets, quotes or tags round some text. */
import { replaceAll } from "../../engine/buffer/edit.ts";
import type { Replacement } from "../../base/change/change_set.ts";
import { openCommandLine } from "../../engine/command_line.ts";
import type { Feature } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import { fail } from "../../engine/tasks.ts";
import { feedKeys } from "../../engine/typeahead.ts";
import { additions, type Input, type Operator, type Region } from "../../engine/keys/entry.ts";
import { ENTER } from "../../engine/keys/key.ts";
import { blanksBetween, indentWidth, reindent, shiftWidth } from "../../base/text/indent.ts";
import {
  indentEnd,
  isEmptyLine,
  isLineEnd,
  skipBlanks,
  skipBlanksBack,
} from "../../base/text/lines.ts";
import { rangesOf } from "../regions/block.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { type Delimiters, delimitersFor, findSurrounding, type Surrounding } from "./delimiters.ts";

type Accept = (state: State, written: string) => State;

/** Goes on with what `key` stands for, after asking for the name of a tag or function. */
function spellOut(state: State, key: string, accept: Accept): State {
  const isTag = key === "t" || key === "<";
  if (!isTag && key !== "f") return accept(state, key);
  return openCommandLine(state, {
    prompt: isTag ? "<" : "function: ",
    changed: (state, text) =>
      isTag && text.endsWith(">") ? feedKeys(state, [ENTER], { remap: false }) : state,
    accept(state: State, text: string): State {
      if (text === "" || text === ">") return fail(state);
      return accept(state, isTag ? "<" + text : text + "(");
    },
  });
}

function spellOutSecond(state: State, argument: string, accept: Accept): State {
  const [key] = argument;
  return spellOut(state, argument.slice(key.length), (state, to) => accept(state, key + to));
}

/** A tag that was ended with Enter rather than `>` takes over `attributes`. */
function withDelimiters(
  state: State,
  written: string,
  attributes: string,
  place: (delimiters: Delimiters) => readonly Replacement[],
): State {
  const unclosed = /^<[^]*[^>]$/.test(written);
  const delimiters = delimitersFor(unclosed ? written + attributes + ">" : written);
  if (!delimiters) return fail(state, `Cannot surround with ${written}: it is no bracket or mark`);
  const changes = place(delimiters);
  if (changes.length === 0) return state;
  const changed = replaceAll(state, changes);
  return moveCursor(changed, skipBlanks(changed.buffer.text, changes[0].from));
}

function inserting(at: number, insert: string): Replacement {
  return { from: at, to: at, insert };
}

/** Whole lines get their delimiters on lines of their own, and one more level of indent. */
function aroundLines(state: State, region: Region, { open, close }: Delimiters): Replacement[] {
  const { text, options } = state.buffer;
  const width = (line: number): number => indentWidth(text, line, options.tabstop);
  const indent = blanksBetween(0, width(region.firstLine), options);
  const changes = [inserting(region.from, indent + open.trim() + "\n")];
  for (let line = region.firstLine; line <= region.lastLine; line++) {
    if (isEmptyLine(text, line)) continue;
    changes.push(reindent(text, line, width(line) + shiftWidth(options), options));
  }
  return [...changes, inserting(region.to, indent + close.trim() + "\n")];
}

function around(state: State, region: Region, delimiters: Delimiters): Replacement[] {
  const { text, options } = state.buffer;
  const wrap = (from: number, to: number): Replacement[] => [
    inserting(from, delimiters.open),
    inserting(to, delimiters.close),
  ];
  const { shape, visual, firstLine, lastLine } = region;
  if (shape === "block") {
    return rangesOf(text, region, options.tabstop)
      .flatMap(({ from, to }) => from < to ? wrap(from, to) : []);
  }
  if (shape === "line" && (visual || lastLine > firstLine)) {
    return aroundLines(state, region, delimiters);
  }
  const from = shape === "line" ? indentEnd(text, firstLine) : region.from;
  const to = region.to > from && isLineEnd(text, region.to - 1) ? region.to - 1 : region.to;
  // The blank that `w` or `aw` takes along stays outside.
  return wrap(from, visual ? to : Math.max(from, skipBlanksBack(text, to)));
}

const add: Operator = {
  help: "Surround with a bracket, a quote, a tag (`t`) or a function call (`f`)",
  when: additions,
  argument: "character",
  spellOut,
  apply: (state, region, { argument }) =>
    withDelimiters(state, argument, "", (delimiters) => around(state, region, delimiters)),
};

function replacing({ opener, closer }: Surrounding, { open, close }: Delimiters): Replacement[] {
  return [
    { from: opener.from, to: opener.to, insert: open },
    { from: closer.from, to: closer.to, insert: close },
  ];
}

function notFound(state: State, key: string): State {
  return fail(state, `No ${key === "t" ? "tag" : key} surrounds the cursor`);
}

function remove(state: State, { argument, count }: Input): State {
  const found = findSurrounding(state, argument, count);
  if (!found) return notFound(state, argument);
  return moveCursor(
    replaceAll(state, replacing(found, { open: "", close: "" })),
    found.opener.from,
  );
}

function change(state: State, { argument, count }: Input): State {
  const [key] = argument;
  const found = findSurrounding(state, key, count);
  if (!found) return notFound(state, key);
  const opener = state.buffer.text.sliceString(found.opener.from, found.opener.to);
  const attributes = key === "t" ? /\s[^]*(?=>$)/.exec(opener)?.[0] ?? "" : "";
  const written = argument.slice(key.length);
  return withDelimiters(state, written, attributes, (delimiters) => replacing(found, delimiters));
}

export const surround: Feature = {
  id: "surround",
  // In Visual mode `ys` would keep `y` waiting, so there it is `S`, whose meaning in Vim `R` has too.
  operators: { ys: { ...add, when: (state) => additions(state) && state.mode.kind !== "visual" } },
  visualOperators: { S: add },
  normal: {
    ds: {
      help: "Delete the surrounding brackets, quotes or tag (`t`)",
      when: additions,
      argument: "character",
      repeatable: true,
      run: remove,
    },
    cs: {
      help: "Change the surrounding brackets, quotes or tag (`t`) to others",
      when: additions,
      argument: "two characters",
      spellOut: spellOutSecond,
      repeatable: true,
      run: change,
    },
  },
};
