/** Shows mappings as Vim does (`:help map-listing`). */
import {
  activeMappings,
  type Mapping,
  type MappingMode,
  startsWith,
} from "../../engine/keys/mapping.ts";
import type { State } from "../../engine/state.ts";
import { print } from "../ex/output.ts";
import type { MapArguments } from "./define.ts";
import { vimSpelling } from "./notation.ts";
import { originNote } from "../ex/verbose.ts";

/** The letters that stand for several modes. */
const GROUPS: readonly (readonly [letter: string, modes: string])[] = [
  [" ", "nxso"],
  ["!", "ic"],
  ["v", "xs"],
];

/** The modes that letters such as "nv" or "!" name. None means those of `:map`. */
export function modesOf(letters: string): MappingMode[] {
  const spelled = [...letters || " "]
    .map((letter) => GROUPS.find(([name]) => name === letter)?.[1] ?? letter);
  return [...spelled.join("")] as MappingMode[];
}

export function modeLetters(modes: readonly MappingMode[]): string {
  const letters = [..."icnoxstl"].filter((mode) => modes.includes(mode as MappingMode)).join("");
  return letters === "noxs" ? " " : letters.replace("ic", "!").replace("xs", "v");
}

/** The modes in which the command that made `mapping` still holds. */
export function siblingModes({ mappings }: State, { written }: Mapping): MappingMode[] {
  return mappings.filter((other) => other.written === written).map(({ mode }) => mode);
}

/** One mapping for each definition that holds in any of `modes`: the buffer's first, the newest first. */
export function definitionsIn(state: State, modes: readonly MappingMode[]): Mapping[] {
  const all = modes.flatMap((mode) => activeMappings(state, mode));
  const once = new Set(new Map(all.map((mapping) => [mapping.written, mapping])).values());
  return state.mappings.filter((mapping) => once.has(mapping)).reverse()
    .sort((a, b) => Number(a.buffer === undefined) - Number(b.buffer === undefined));
}

export function listMappings(
  state: State,
  modes: readonly MappingMode[],
  given: MapArguments,
): State {
  const rows = definitionsIn(state, modes)
    .filter(({ buffer }) => given.buffer === undefined || buffer !== undefined)
    .filter(({ from }) => startsWith(from, given.from) || startsWith(given.from, from))
    .map((mapping) => {
      const { from, to, remap, script, buffer } = mapping;
      const signs = (script ? "&" : remap ? " " : "*") + (buffer === undefined ? " " : "@");
      const meaning = vimSpelling(to, false).replace(/^ /, "<Space>") || "<Nop>";
      const letters = modeLetters(siblingModes(state, mapping));
      return `${letters.padEnd(3)}${vimSpelling(from, true).padEnd(11)} ${signs}${meaning}` +
        originNote(state, mapping.written);
    });
  return print(state, rows.join("\n") || "No mapping found");
}
