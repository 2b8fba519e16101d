import type { State, Transition } from "../../engine/state.ts";
import { feedKeys } from "../../engine/typeahead.ts";
import { UserError } from "../../base/user_error.ts";
import { evaluate } from "../expression/evaluate.ts";
import {
  ENTER,
  type Key,
  keysToText,
  LEADER,
  parseKeys,
  spellKeys,
  textToKeys,
} from "../../engine/keys/key.ts";
import { type Mapping, type MappingMode, startsWith } from "../../engine/keys/mapping.ts";
import type { ExCall, ExCommand, ExTable } from "../../engine/command.ts";
import { runEx } from "./execute.ts";
import { print } from "./output.ts";
import { lengthToBar, unescapeBars } from "./parse.ts";

/** What follows a command of the `:map` family (`:help :map-arguments`). */
interface MapArguments {
  readonly flags: string;
  readonly buffer: number | undefined;
  readonly from: readonly Key[];
  readonly to: string;
}

const ARGUMENTS =
  /^((?:<(?:buffer|silent|nowait|expr|unique|script|special)>[ \t]*)*)((?:\x16.|[^ \t])*)[ \t]*(.*)$/su;
const COMMAND = /<Cmd>(.*?)(?:<CR>|<Enter>|\r)/is;
const STRING_OR_COUNT = /"(?:[^"\\]|\\.)*"|'[^']*'|\bv:count(1?)\b/gs;

function parseArguments(state: State, argument: string): MapArguments {
  const [, flags, from, to] = ARGUMENTS.exec(unescapeBars(argument)) ?? [];
  const buffer = flags.includes("<buffer>") ? state.buffer.id : undefined;
  return { flags, buffer, from: keysOf(state, from), to };
}

function keysOf({ options }: State, notation: string): Key[] {
  return notation.split(/\x16(.?)/su)
    .flatMap((piece, index) => index % 2 ? [...piece] : parseKeys(piece))
    .flatMap((key) => key === LEADER ? [options.leader] : key === "<Nop>" ? [] : [key]);
}

/** The keys of a right-hand side. A `<Cmd>` that is not at its start is typed as a `:` command. */
function typedKeys(state: State, notation: string): Key[] {
  const typed = notation.replace(new RegExp(COMMAND, "gis"), ":<C-u>$1<CR>");
  if (/<Cmd>/i.test(typed)) throw new UserError("A <Cmd> mapping must end with <CR>");
  return keysOf(state, typed);
}

/** An `<expr>` mapping's source, with the count typed so far in place of `v:count` and `v:count1`. */
function withCount({ pending }: State, source: string): string {
  const counts = pending.join("").replace(/"./g, " ").match(/\d+/g)?.map(Number);
  const count = counts?.reduce((product, factor) => product * factor);
  return source.replace(
    STRING_OR_COUNT,
    (whole, least: string | undefined) =>
      least === undefined ? whole : String(count ?? Number(least)),
  );
}

/** What a mapping does: types keys, or runs something in their place. */
function actionOf(
  state: State,
  mode: MappingMode,
  { flags, to }: MapArguments,
  remap: boolean,
): Pick<Mapping, "to" | "run"> {
  if (flags.includes("<expr>")) {
    const source = keysToText(keysOf(state, to));
    const run: Transition = (state) =>
      feedKeys(state, textToKeys(evaluate(state, withCount(state, source))), { remap });
    return { to: keysOf(state, to), run };
  }
  const command = COMMAND.exec(to);
  // After an operator, the command has to be the `:` motion.
  if (command?.index !== 0 || mode === "o") return { to: typedKeys(state, to) };
  const line = keysToText(keysOf(state, command[1]));
  const rest = typedKeys(state, to.slice(command[0].length));
  return {
    to: [..."<Cmd>", ...line, ENTER, ...rest],
    run: (state) => runEx(feedKeys({ ...state, pending: [] }, rest, { remap }), line),
  };
}

function sameKeys(a: readonly Key[], b: readonly Key[]): boolean {
  return a.length === b.length && startsWith(a, b);
}

function without(state: State, unwanted: (mapping: Mapping) => boolean): State {
  return { ...state, mappings: state.mappings.filter((mapping) => !unwanted(mapping)) };
}

function withoutKeys(state: State, modes: readonly MappingMode[], given: MapArguments): State {
  return without(
    state,
    ({ mode, buffer, from }) =>
      modes.includes(mode) && buffer === given.buffer && sameKeys(from, given.from),
  );
}

function define(
  state: State,
  modes: readonly MappingMode[],
  given: MapArguments,
  remap: boolean,
): State {
  const { flags, buffer, from, to } = given;
  if (to === "") return list(state, modes, given);
  if (from.length === 0) throw new UserError("Cannot map <Nop>: it stands for no key");
  const cleared = withoutKeys(state, modes, given);
  if (flags.includes("<unique>") && cleared.mappings.length < state.mappings.length) {
    throw new UserError(`A mapping already exists for ${spellKeys(from)}`);
  }
  const nowait = flags.includes("<nowait>");
  const added = modes.map((mode) => ({
    mode,
    from,
    remap,
    buffer,
    nowait,
    ...actionOf(state, mode, given, remap),
  }));
  return { ...state, mappings: [...cleared.mappings, ...added] };
}

/** Maps keys to unmapped keys, both in key notation, as `:noremap` does. */
export function defineMapping(
  state: State,
  modes: readonly MappingMode[],
  from: string,
  to: string,
): State {
  return define(
    state,
    modes,
    { flags: "", buffer: undefined, from: keysOf(state, from), to },
    false,
  );
}

function remove(state: State, modes: readonly MappingMode[], given: MapArguments): State {
  if (given.from.length === 0) throw new UserError("Argument required: the keys to unmap");
  const cleared = withoutKeys(state, modes, given);
  if (cleared.mappings.length < state.mappings.length) return cleared;
  throw new UserError(`No such mapping: ${spellKeys(given.from)}`);
}

function clear(state: State, modes: readonly MappingMode[], given: MapArguments): State {
  if (given.from.length > 0) throw new UserError(`Trailing characters: ${spellKeys(given.from)}`);
  return without(state, ({ mode, buffer }) => modes.includes(mode) && buffer === given.buffer);
}

/** `:help map-listing` */
function list(state: State, modes: readonly MappingMode[], given: MapArguments): State {
  const rows = new Map<string, string>();
  for (const { mode, from, to, remap, buffer } of state.mappings) {
    const applies = buffer === state.buffer.id || buffer === given.buffer;
    const related = startsWith(from, given.from) || startsWith(given.from, from);
    if (!applies || !related || !modes.includes(mode)) continue;
    const signs = (remap ? " " : "*") + (buffer === undefined ? " " : "@");
    const meaning = spellKeys(to).replace(/(?<=.)<Space>/g, " ") || "<Nop>";
    const row = `${spellKeys(from).padEnd(11)} ${signs}${meaning}`;
    rows.set(row, (rows.get(row) ?? "") + mode);
  }
  const lines = [...rows].map(([row, modes]) => `${modes.padEnd(3)} ${row}`);
  return print(state, lines.join("\n") || "No mapping found");
}

type Verb = (state: State, modes: readonly MappingMode[], given: MapArguments) => State;

const VERBS: readonly (readonly [help: string, verb: Verb])[] = [
  ["Map keys, or list mappings,", (state, modes, given) => define(state, modes, given, true)],
  ["Map keys to unmapped keys", (state, modes, given) => define(state, modes, given, false)],
  ["Remove a mapping", remove],
  ["Remove all mappings", clear],
];

/** The commands' names, in the order of `VERBS`. */
const FAMILIES:
  readonly (readonly [names: string, modes: readonly MappingMode[], where: string])[] = [
    ["map no[remap] unm[ap] mapc[lear]", ["n", "x", "o"], "Normal, Visual and Operator-pending"],
    ["nm[ap] nn[oremap] nun[map] nmapc[lear]", ["n"], "Normal"],
    ["vm[ap] vn[oremap] vu[nmap] vmapc[lear]", ["x"], "Visual"],
    ["xm[ap] xn[oremap] xu[nmap] xmapc[lear]", ["x"], "Visual"],
    ["smap snor[emap] sunm[ap] smapc[lear]", ["s"], "Select"],
    ["om[ap] ono[remap] ou[nmap] omapc[lear]", ["o"], "Operator-pending"],
    ["im[ap] ino[remap] iu[nmap] imapc[lear]", ["i"], "Insert"],
    ["cm[ap] cno[remap] cu[nmap] cmapc[lear]", ["c"], "Command-line"],
  ];

export const mapCommands: ExTable = Object.fromEntries(
  FAMILIES.flatMap(([names, modes, where]) =>
    names.split(" ").map((name, index): [string, ExCommand] => {
      const [help, verb] = VERBS[index];
      const run = (state: State, { bang, argument }: ExCall): State =>
        verb(state, bang ? ["i", "c"] : modes, parseArguments(state, argument));
      const bang = modes.length > 1;
      const withBang = bang ? "; with !, in Insert and Command-line mode" : "";
      return [name, {
        help: `${help} in ${where} mode${withBang}`,
        bang,
        argument: lengthToBar,
        run,
      }];
    })
  ),
);
