/** Functions that read and set mappings and abbreviations (`:help mapping-functions`). */
import { UserError } from "../../base/user_error.ts";
import { type Data, isTrue, toDict, toInteger, toText } from "../../base/values/convert.ts";
import { Dict } from "../../base/values/dict.ts";
import type { Value } from "../../base/values/value.ts";
import type { Arguments, FunctionTable } from "../../engine/function.ts";
import { type Key, keysToText, textToKeys } from "../../engine/keys/key.ts";
import { type Mapping, type MappingMode, startsWith } from "../../engine/keys/mapping.ts";
import type { State } from "../../engine/state.ts";
import { addAbbreviation } from "../insert/abbreviation_commands.ts";
import { abbreviations } from "../insert/abbreviations.ts";
import { addMapping, sameKeys } from "./define.ts";
import { definitionsIn, modeLetters, modesOf } from "./listing.ts";
import { keysOf, vimSpelling } from "./notation.ts";
import { perObject } from "../../base/remembered.ts";

/** For `mode_bits`. */
const BITS = { n: 0x01, x: 0x02, o: 0x04, c: 0x08, i: 0x10, l: 0x20, s: 0x40, t: 0x80 };
const ALL_MODES = Object.keys(BITS) as MappingMode[];

/** The mappings or abbreviations of the focused buffer, as mappings, the winning ones first. */
function known(
  state: State,
  modes: readonly MappingMode[],
  isAbbreviation: boolean,
): [Mapping, MappingMode[]][] {
  const mappings = !isAbbreviation ? state.mappings : abbreviations.get(state).toReversed()
    .map((each): Mapping => ({ ...each, mode: each.where, from: [...each.from] }));
  const siblings = Map.groupBy(mappings, ({ written }) => written);
  return definitionsIn({ ...state, mappings }, modes)
    .map((mapping) => [mapping, siblings.get(mapping.written)!.map(({ mode }) => mode)]);
}

function describe([mapping, modes]: [Mapping, MappingMode[]], abbr: boolean): Data {
  const { from, remap, script, nowait, compute, buffer, written } = mapping;
  return {
    lhs: vimSpelling(from, true),
    lhsraw: keysToText(from),
    rhs: written.to,
    mode: modeLetters(modes),
    mode_bits: modes.reduce((bits, mode) => bits | BITS[mode], 0),
    noremap: !remap,
    silent: written.silent,
    expr: compute !== undefined,
    buffer: buffer !== undefined,
    sid: written.script,
    lnum: written.line,
    scriptversion: 1,
    script,
    nowait,
    abbr,
  };
}

function meaning(mapping: Mapping | undefined): string {
  return mapping ? vimSpelling(mapping.to, false) || "<Nop>" : "";
}

function find(
  state: State,
  [name, mode = "", abbr]: Arguments,
  fits: (mapping: Mapping, keys: readonly Key[]) => boolean,
): [Mapping, MappingMode[]] | undefined {
  const keys = keysOf(state, toText(name));
  if (keys.length === 0) return undefined;
  const modes = modesOf(toText(mode) || (isTrue(abbr) ? "!" : ""));
  return known(state, modes, isTrue(abbr)).find(([mapping]) => fits(mapping, keys));
}

function restore(state: State, args: Arguments): State {
  const saved = toDict(args.at(-1)!), item = (key: string): Value => saved.get(key) ?? 0;
  const [mode, abbr] = args[0] instanceof Dict ? [item("mode"), item("abbr")] : args;
  if (["lhs", "lhsraw", "rhs"].some((key) => saved.get(key) === undefined)) {
    throw new UserError("Entries are missing in the dictionary for mapset()", 460);
  }
  const given = {
    flags: ["silent", "expr", "nowait", "script"].filter((flag) => isTrue(item(flag))),
    buffer: isTrue(item("buffer")) ? state.buffer.id : undefined,
    from: textToKeys(toText(item("lhsraw"))),
    to: toText(item("rhs")).replace(/<sid>/gi, `<SNR>${toInteger(item("sid"))}_`),
  };
  const place = { script: toInteger(item("sid")), line: toInteger(item("lnum")) };
  const add = isTrue(abbr) ? addAbbreviation : addMapping;
  return add(state, modesOf(toText(mode)), given, !isTrue(item("noremap")), place);
}

/** A plugin asks `hasmapto()` before each of its mappings, and each time about all others. */
const textOf = perObject(keysToText);

export const mappingFunctions: FunctionTable = {
  "maparg(name, mode?, abbr?, dict?)": {
    help: "What keys are mapped to",
    read(state: State, args: Arguments): Data {
      const found = find(state, args, ({ from }, keys) => sameKeys(from, keys));
      if (!isTrue(args[3])) return meaning(found?.[0]);
      return found ? describe(found, isTrue(args[2])) : {};
    },
  },
  "mapcheck(name, mode?, abbr?)": {
    help: "A mapping that starts with these keys, or that they start with",
    read: (state, args) =>
      meaning(
        find(state, args, ({ from }, keys) => startsWith(from, keys) || startsWith(keys, from))
          ?.[0],
      ),
  },
  "hasmapto(what, mode?, abbr?)": {
    help: "Whether something is mapped to keys that contain these",
    read: (state, args) =>
      find(state, args, ({ to }, keys) => textOf(to).includes(textOf(keys))) !== undefined,
  },
  "maplist(abbr?)": {
    help: "All mappings, as maparg() describes them",
    read: (state, [abbr]) =>
      known(state, ALL_MODES, isTrue(abbr)).map((each) => describe(each, isTrue(abbr))),
  },
  "mapset(mode, abbr?, dict?)": { help: "Restore a mapping that maparg() described", run: restore },
};
