/** Completion by scripts: 'omnifunc', 'completefunc' and `complete()` (`:help complete-functions`). */
import { startOfLine } from "../../../base/text/lines.ts";
import { UserError } from "../../../base/user_error.ts";
import { indexOfByte } from "../../../base/values/bytes.ts";
import {
  isTrue,
  toDict,
  toInteger,
  toList,
  toPlain,
  toText,
} from "../../../base/values/convert.ts";
import { Dict } from "../../../base/values/dict.ts";
import { List } from "../../../base/values/list.ts";
import type { Value } from "../../../base/values/value.ts";
import { stateField } from "../../../engine/field.ts";
import { type FunctionTable, returning, type VariableTable } from "../../../engine/function.ts";
import type { State } from "../../../engine/state.ts";
import { ensure, later } from "../../../engine/tasks.ts";
import { moveCursor } from "../../../engine/window/window.ts";
import { callFunction } from "../../script/evaluate.ts";
import { replaceBeforeCursor } from "../completed.ts";
import { beginCompletion } from "./course.ts";
import { itemData, menuShape } from "./menu.ts";
import { completedItem, currentSession, hasMenu, type Item, type Source } from "./session.ts";

/** What `complete_add()` has been given since the function was called. */
const added = stateField<readonly Item[]>([]);

const volatile = stateField(false);

function itemOf(value: Value): Item {
  if (!(value instanceof Dict)) return { word: toText(value) };
  const text = (key: string): string => toText(value.get(key) ?? "");
  return {
    word: text("word"),
    abbr: text("abbr"),
    menu: text("menu"),
    info: text("info"),
    kind: text("kind"),
    userData: toPlain(value.get("user_data") ?? ""),
    ignoresCase: isTrue(value.get("icase")),
    isUnfiltered: isTrue(value.get("equal")),
  };
}

/** Empty and repeated words are left out, unless their items ask to stay. */
function withItems(earlier: readonly Item[], values: readonly Value[]): Item[] {
  const [items, words] = [[...earlier], new Set(earlier.map(({ word }) => word))];
  for (const value of values) {
    const item = itemOf(value);
    const asks = (key: string): boolean => value instanceof Dict && isTrue(value.get(key));
    if ((item.word === "" && !asks("empty")) || (words.has(item.word) && !asks("dup"))) continue;
    items.push(item);
    words.add(item.word);
  }
  return items;
}

/** The offset of a byte of the cursor's line, or else of the cursor if that comes first. */
function atByte({ buffer: { text }, window: { cursor } }: State, byte: number): number {
  const start = startOfLine(text, cursor);
  const before = text.sliceString(start, cursor);
  return byte < 0 ? cursor : start + Math.min(before.length, indexOfByte(before, byte));
}

/** Calls `name`, which may move the cursor but must leave the text. */
function consult(
  before: State,
  name: string,
  args: readonly (string | number)[],
  next: (state: State, value: Value) => State,
): State {
  return callFunction(before, name, args, (state, value) => {
    if (state.window.id !== before.window.id || !state.buffer.text.equals(before.buffer.text)) {
      throw new UserError("A completion function must not change the text or the window", 565);
    }
    return next(moveCursor(state, before.window.cursor), value);
  });
}

/** As in Vim, the typed text is out of the buffer while the function looks for matches. */
export function findByFunction(name: string): Source["find"] {
  return (state, next) =>
    consult(state, name, [1, ""], (state, column) => {
      if (column === -2 || column === -3) return state;
      const from = atByte(state, toInteger(column));
      const typed = state.buffer.text.sliceString(from, state.window.cursor);
      const put = (state: State, text: string): State =>
        typed !== "" && state.mode.kind === "insert"
          ? replaceBeforeCursor(state, from, text)
          : state;
      const ask = (state: State): State =>
        consult(state, name, [0, typed], (state, value) => {
          const words = value instanceof Dict ? value.get("words") : value;
          const items = withItems(added.get(state), words instanceof List ? words.items : []);
          const isVolatile = value instanceof Dict && value.get("refresh") === "always";
          return volatile.set(added.set(state, items), isVolatile);
        });
      const offer = (state: State): State =>
        next(state, { from, items: added.get(state), isVolatile: volatile.get(state) });
      const emptied = later(added.set(put(state, ""), []), offer);
      return ensure(
        emptied,
        ask,
        (state) => state.window.cursor === from ? put(state, typed) : state,
      );
    });
}

function complete(state: State, column: Value, matches: Value): State {
  if (state.mode.kind !== "insert") {
    throw new UserError("complete() can be used only in Insert mode", 785);
  }
  const items = withItems([], toList(matches).items);
  if (toInteger(column) < 1) return state;
  const find: Source["find"] = (state, next) =>
    next(state, { from: atByte(state, toInteger(column) - 1), items });
  return beginCompletion(state, { kind: "eval", find });
}

export const completionFunctions: FunctionTable = {
  "complete(column, matches)": {
    help: "Offer matches for the text from a column up to the cursor",
    base: 1,
    run: (state, [column, matches]) => complete(state, column, matches),
  },
  "complete_add(match)": {
    help: "In a completion function, add a match",
    run(state, [match]): State {
      const items = withItems(added.get(state), [match]);
      return returning(added.set(state, items), items.length > added.get(state).length);
    },
  },
  "complete_check()": { help: "0: no key cuts the search for matches short", compute: () => 0 },
  "complete_info(keys?)": {
    help: "The kind, the matches and the selection of the completion",
    read(state, [keys]) {
      const session = currentSession(state);
      const info = {
        mode: session?.source.kind ?? "",
        pum_visible: session !== undefined && hasMenu(state, session),
        items: session?.listed.map(itemData) ?? [],
        selected: session?.selected ? session.listed.indexOf(session.selected) : -1,
      };
      const wanted = keys === undefined ? undefined : toList(keys).items;
      return Object.fromEntries(
        Object.entries(info).filter(([key]) => wanted?.includes(key) ?? true),
      );
    },
  },
  "pumvisible()": {
    help: "Whether a menu of completions shows",
    // A mapping that asks wants to know what Ctrl-N or Ctrl-Y would do, whoever's menu it is.
    read: (state) => state.registry.all("hasMenu").some((has) => has(state)),
  },
  "pum_getpos()": {
    help: "The place and size of the menu of completions",
    read(state) {
      const session = currentSession(state);
      return session && hasMenu(state, session) ? menuShape(state, session) : {};
    },
  },
};

export const completionVariables: VariableTable = {
  completed_item: {
    help: "The match that was last inserted",
    get: (state) => itemData(completedItem.get(state)),
    set: (state, value) =>
      completedItem.set(state, toDict(value).size > 0 ? itemOf(value) : undefined),
  },
};
