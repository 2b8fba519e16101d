/** `:match` and `matchadd()`: patterns and places that a window highlights. */
import { IntMap } from "../../base/collections/int_map.ts";
import { splitPattern } from "../../base/pattern/delimited.ts";
import { compilePattern, type Pattern } from "../../base/pattern/pattern.ts";
import type { Span } from "../../base/pattern/places.ts";
import { lastLine, offsetAt } from "../../base/text/lines.ts";
import { UserError } from "../../base/user_error.ts";
import { type Data, toDict, toInteger, toList, toText } from "../../base/values/convert.ts";
import { List } from "../../base/values/list.ts";
import type { Value } from "../../base/values/value.ts";
import type { ExCall, ExCommand } from "../../engine/command.ts";
import type { Decoration } from "../../engine/decoration.ts";
import type { VisibleText } from "../../engine/feature.ts";
import { stateField } from "../../engine/field.ts";
import { type Arguments, type FunctionTable, returning } from "../../engine/function.ts";
import type { State } from "../../engine/state.ts";
import { findGroup, roleOfGroup } from "../../layout/theme/groups.ts";
import { lengthToBar } from "../../vim/ex/parse.ts";
import { windowArgument } from "../../vim/functions/arguments.ts";
import { fromScript } from "../../vim/functions/places.ts";
import { briefMatches } from "../../vim/search/highlight.ts";
import { shownTexts } from "../../vim/search/frame_trial.ts";
import { notingRunaways, tryFor } from "../../vim/search/runaways.ts";
import { unlessMistaken } from "../../vim/search/work.ts";

interface WindowMatch {
  readonly id: number;
  readonly group: string;
  readonly priority: number;
  readonly source?: string;
  readonly pattern?: Pattern;
  /** Each is a line; or a line, a byte and a length in bytes. */
  readonly places?: readonly (readonly number[])[];
}

/** The ids up to this one belong to `:match`, `:2match` and `:3match`. */
const LAST_RESERVED = 3;
const USUAL_PRIORITY = 10;

/** For each window, in the order of their priorities. */
export const matches = stateField<IntMap<readonly WindowMatch[]>>(IntMap.empty);
const lastId = stateField(999);

function windowOf(state: State, which: Value | undefined): number {
  const window = windowArgument(state, which);
  if (!window) throw new UserError("Invalid window number", 957);
  return window.id;
}

function matchesOf(state: State, window: number): readonly WindowMatch[] {
  return matches.get(state).get(window) ?? [];
}

function without(state: State, window: number, id?: number): State {
  const kept = matchesOf(state, window).filter((match) => id !== undefined && match.id !== id);
  return matches.update(
    state,
    (all) => kept.length > 0 ? all.set(window, kept) : all.delete(window),
  );
}

function add(state: State, window: number, given: WindowMatch): State {
  const id = given.id === -1 ? lastId.get(state) + 1 : given.id, others = matchesOf(state, window);
  if (id < 1) throw new UserError(`Invalid id: ${id}`, 799);
  if (others.some((other) => other.id === id)) throw new UserError(`The id ${id} is taken`, 801);
  const group = findGroup(state, given.group)?.name;
  if (!group) throw new UserError(`No such highlight group: ${given.group}`, 28);
  const { source } = given, { iskeyword } = state.buffer.options;
  const pattern = source === undefined ? undefined : compilePattern(source, { iskeyword });
  const all = [...others, { ...given, id, group, pattern }].sort((a, b) => a.priority - b.priority);
  state = lastId.update(state, (last) => Math.max(last, id));
  return returning(matches.update(state, (each) => each.set(window, all)), id);
}

function placesOf(items: readonly Value[]): number[][] {
  return items.map((item) => item instanceof List ? item.items.map(toInteger) : [toInteger(item)])
    .filter(([line]) => line > 0)
    .map(([line, byte = 0, length = 1]) => byte > 0 ? [line, byte, length] : [line]);
}

function adding(
  what: (value: Value) => Partial<WindowMatch>,
): (state: State, args: Arguments) => State {
  return (state, [group, value, priority = USUAL_PRIORITY, given = -1, options]) => {
    const id = toInteger(given),
      window = options === undefined ? undefined : toDict(options).get("window");
    if (id >= 1 && id < LAST_RESERVED) throw new UserError(`The id ${id} is for :match`, 798);
    const match = { id, group: toText(group), priority: toInteger(priority), ...what(value) };
    return match.source === "" ? returning(state, -1) : add(state, windowOf(state, window), match);
  };
}

function describe({ id, group, priority, source, places = [] }: WindowMatch): Data {
  const listed = Object.fromEntries(places.map((place, index) => [`pos${index + 1}`, place]));
  return { id, group, priority, ...source === undefined ? listed : { pattern: source } };
}

function setMatches(state: State, [list, which]: Arguments): State {
  const window = windowOf(state, which);
  const restored = toList(list).items.map(toDict).reduce((state, dict) => {
    const [group, priority, id, source] = ["group", "priority", "id", "pattern"].map((key) =>
      dict.get(key)
    );
    if (group === undefined || priority === undefined || id === undefined) {
      throw new UserError("Invalid argument: a match needs a group, a priority and an id", 474);
    }
    const places = dict.keys().filter((key) => key.startsWith("pos")).sort().map((key) =>
      dict.get(key)!
    );
    const what = source === undefined ? { places: placesOf(places) } : { source: toText(source) };
    return add(state, window, {
      id: toInteger(id),
      group: toText(group),
      priority: toInteger(priority),
      ...what,
    });
  }, without(state, window));
  return returning(restored, 0);
}

function spansOf(
  state: State,
  { pattern, places = [] }: WindowMatch,
  view: VisibleText,
): readonly Span[] {
  if (pattern) return briefMatches(state, pattern, view) ?? [];
  const { text } = view.buffer;
  return places.filter(([line]) => line <= lastLine(text) + 1).map((
    [line, byte = 1, length = Infinity],
  ) => ({
    from: offsetAt(text, fromScript(text, line, byte, "byte")),
    to: offsetAt(text, fromScript(text, line, byte + length, "byte")),
  }));
}

function paintWindowMatches(state: State, view: VisibleText): Decoration[] {
  return matchesOf(state, view.window.id).flatMap((match) => {
    const role = roleOfGroup(state, match.group);
    if (!role) return [];
    return spansOf(state, match, view).map(({ from, to }): Decoration => ({
      kind: "highlight",
      from,
      to,
      role,
    }));
  });
}

export function decorateMatches(state: State, view: VisibleText): Decoration[] {
  return unlessMistaken(() => paintWindowMatches(state, view)) ?? [];
}

/** Notes the patterns that would hold up every frame. */
export function tryMatches(state: State): State {
  const all = matches.get(state);
  if (
    all.size === 0 ||
    all.values().flat().every(({ pattern }) => pattern?.isHarmless(Infinity) ?? true)
  ) return state;
  return notingRunaways(state, (state) => {
    for (const view of shownTexts(state)) tryFor(() => paintWindowMatches(state, view));
    return state;
  });
}

function match(state: State, { count: id = 1, argument }: ExCall): State {
  if (id < 1 || id > LAST_RESERVED) {
    throw new UserError("There are only :match, :2match and :3match", 476);
  }
  const emptied = without(state, state.window.id, id),
    [, group, text] = /^(\S*)\s*(.*)$/s.exec(argument.trim())!;
  if (/^(?:none)?$/i.test(group)) return emptied;
  const { pattern: source, rest } = splitPattern(text.slice(1), text[0] ?? "/", true);
  if (rest === undefined) throw new UserError(`Invalid argument: ${argument}`, 475);
  return add(emptied, state.window.id, { id, group, priority: USUAL_PRIORITY, source });
}

function lengthOfMatch(text: string): number {
  const [head, delimiter] = /^(?!none\b)[\w.@]+\s+([^\s|])/i.exec(text) ?? [];
  if (!head) return lengthToBar(text);
  return text.length - (splitPattern(text.slice(head.length), delimiter, true).rest?.length ?? 0);
}

export const matchCommand: ExCommand = {
  help: "Highlight a pattern in this window with a group; also :2match and :3match",
  range: "number",
  argument: lengthOfMatch,
  run: match,
};

export const matchFunctions: FunctionTable = {
  "matchadd(group, pattern, priority?, id?, options?)": {
    help: "Highlight a pattern in a window, and give an id",
    run: adding((pattern) => ({ source: toText(pattern) })),
  },
  "matchaddpos(group, places, priority?, id?, options?)": {
    help: "As matchadd(), for lines and bytes",
    run: adding((places) => ({ places: placesOf(toList(places).items) })),
  },
  "matchdelete(id, winnr?)": {
    help: "Remove a match",
    run(state: State, [given, which]: Arguments): State {
      const [id, window] = [toInteger(given), windowOf(state, which)];
      if (matchesOf(state, window).some((match) => match.id === id)) {
        return without(state, window, id);
      }
      throw new UserError(`There is no match with the id ${id}`, id < 1 ? 802 : 803);
    },
  },
  "clearmatches(winnr?)": {
    help: "Remove a window's matches",
    run: (state, [which]) => without(state, windowOf(state, which)),
  },
  "getmatches(winnr?)": {
    help: "A window's matches",
    read: (state, [which]) => matchesOf(state, windowOf(state, which)).map(describe),
  },
  "setmatches(list, winnr?)": { help: "Restore what getmatches() gave", run: setMatches },
  "matcharg(number)": {
    help: "The group and pattern of :match, :2match or :3match",
    read(state: State, [given]: Arguments): Data {
      const id = toInteger(given),
        match = matchesOf(state, state.window.id).find((match) => match.id === id);
      return id < 1 || id > LAST_RESERVED ? [] : [match?.group ?? "", match?.source ?? ""];
    },
  },
};
