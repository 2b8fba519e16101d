/** The `:map` family. */
import { UserError } from "../../base/user_error.ts";
import type { ExCall, ExCommand, ExTable } from "../../engine/command.ts";
import { spellKeys } from "../../engine/keys/key.ts";
import type { MappingMode } from "../../engine/keys/mapping.ts";
import type { State } from "../../engine/state.ts";
import { lengthToBar } from "../ex/parse.ts";
import {
  addMapping,
  type MapArguments,
  parseMapArguments,
  sameKeys,
  withoutMappings,
} from "./define.ts";
import { definitionsIn, listMappings, modesOf } from "./listing.ts";
import { vimSpelling } from "./notation.ts";

type Verb = (state: State, modes: readonly MappingMode[], given: MapArguments) => State;

function defining(remaps: boolean): Verb {
  return (state, modes, given) =>
    given.to === "" ? listMappings(state, modes, given) : addMapping(state, modes, given, remaps);
}

/** Failing a mapping from the keys, Vim removes one to them. */
function remove(state: State, modes: readonly MappingMode[], given: MapArguments): State {
  if (given.from.length === 0) throw new UserError("Argument required: the keys to unmap", 474);
  for (const side of ["from", "to"] as const) {
    const cleared = withoutMappings(
      state,
      (old) =>
        modes.includes(old.mode) && old.buffer === given.buffer && sameKeys(old[side], given.from),
    );
    if (cleared.mappings.length < state.mappings.length) return cleared;
  }
  throw new UserError(`No such mapping: ${spellKeys(given.from)}`, 31);
}

function clear(state: State, modes: readonly MappingMode[], given: MapArguments): State {
  if (given.from.length > 0) {
    throw new UserError(`Trailing characters: ${spellKeys(given.from)}`, 474);
  }
  return withoutMappings(state, (old) => modes.includes(old.mode) && old.buffer === given.buffer);
}

const VERBS: readonly (readonly [help: string, verb: Verb])[] = [
  ["Map keys, or list mappings,", defining(true)],
  ["Map keys to unmapped keys", defining(false)],
  ["Remove a mapping", remove],
  ["Remove all mappings", clear],
];

/** The commands' names, in the order of `VERBS`. */
const FAMILIES: readonly (readonly [names: string, letter: string, where: string])[] = [
  ["map no[remap] unm[ap] mapc[lear]", " ", "Normal, Visual, Select and Operator-pending"],
  ["nm[ap] nn[oremap] nun[map] nmapc[lear]", "n", "Normal"],
  ["vm[ap] vn[oremap] vu[nmap] vmapc[lear]", "v", "Visual and Select"],
  ["xm[ap] xn[oremap] xu[nmap] xmapc[lear]", "x", "Visual"],
  ["smap snor[emap] sunm[ap] smapc[lear]", "s", "Select"],
  ["om[ap] ono[remap] ou[nmap] omapc[lear]", "o", "Operator-pending"],
  ["im[ap] ino[remap] iu[nmap] imapc[lear]", "i", "Insert"],
  ["cm[ap] cno[remap] cu[nmap] cmapc[lear]", "c", "Command-line"],
  ["tma[p] tno[remap] tunma[p] tmapc[lear]", "t", "Vim's Terminal"],
  ["lm[ap] ln[oremap] lu[nmap] lmapc[lear]", "l", "Vim's Language"],
];

const SPECIAL_ARGUMENTS = ["buffer", "expr", "nowait", "script", "silent", "special", "unique"];

function mapCandidates(state: State, modes: readonly MappingMode[]): string[] {
  const names = definitionsIn(state, modes).map(({ from }) => vimSpelling(from, true));
  return [...SPECIAL_ARGUMENTS.map((name) => `<${name}>`), ...new Set(names)];
}

export const mapCommands: ExTable = Object.fromEntries(
  FAMILIES.flatMap(([names, letter, where]) =>
    names.split(" ").map((name, index): [string, ExCommand] => {
      const [help, verb] = VERBS[index];
      const run = (state: State, { bang, argument }: ExCall): State =>
        verb(
          state,
          modesOf(bang ? "!" : letter),
          parseMapArguments(state, argument.replaceAll("\\|", "|")),
        );
      const bang = letter === " ";
      const withBang = bang ? "; with !, in Insert and Command-line mode" : "";
      return [name, {
        help: `${help} in ${where} mode${withBang}`,
        bang,
        argument: lengthToBar,
        complete: (state) => mapCandidates(state, modesOf(letter)),
        run,
      }];
    })
  ),
);
