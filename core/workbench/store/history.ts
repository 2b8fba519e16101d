/** Registers, the lines typed at prompts, and the last search, from one run to the next. */
import { histories } from "../../vim/memory/history.ts";
import { stateField } from "../../engine/field.ts";
import type { Shape, State } from "../../engine/state.ts";
import { Rope } from "../../base/rope/rope.ts";
import {
  memory,
  type Offset,
  remember,
  type SavedPattern,
  type Slot,
} from "../../vim/search/memory.ts";
import { registers } from "../../vim/memory/registers.ts";
import { changeOf, type DocumentChange, readDocument, type StoredDocument } from "./document.ts";
import { isSame, mergeLists, mergeTables } from "./merge.ts";
import {
  flag,
  integer,
  listOf,
  natural,
  oneOf,
  optional,
  recordOf,
  tableOf,
  text,
} from "./shapes.ts";

const MAX_REGISTER = 50_000;
const MAX_LINE = 1000;
const KEPT_LINES = 500;

/** Not the clipboards, which belong to the system. */
const STORED_REGISTER = /^[a-z0-9\-/:]$/;
/** Not the answers to questions, such as a new name. */
const STORED_PROMPTS = [":", "/", "=", "picker Files", "picker Search files"];

interface StoredRegister {
  readonly text: string;
  readonly shape: Shape;
  readonly width: number;
}

interface Search {
  readonly search: SavedPattern | undefined;
  readonly substitute: SavedPattern | undefined;
  readonly latest: Slot;
  readonly backward: boolean;
  readonly offset: Offset;
  readonly tilde: string | undefined;
}

interface History {
  readonly registers: Readonly<Record<string, StoredRegister>>;
  readonly unnamed: string;
  readonly lines: Readonly<Record<string, readonly string[]>>;
  readonly search: Search | undefined;
}

const pattern = optional(recordOf<SavedPattern>({ source: text, magic: flag, typed: flag }));

const search = recordOf<Search>({
  search: pattern,
  substitute: pattern,
  latest: oneOf("search", "substitute"),
  backward: flag,
  offset: recordOf<Offset>({ from: oneOf("start", "end", "line"), by: integer }),
  tilde: optional(text),
});

const document: StoredDocument<History> = {
  name: "history",
  version: 1,
  empty: { registers: {}, unnamed: "0", lines: {}, search: undefined },
  parse: recordOf<History>({
    registers: tableOf(
      recordOf<StoredRegister>({ text, shape: oneOf("char", "line", "block"), width: natural }),
    ),
    unnamed: text,
    lines: tableOf(listOf(text)),
    search: optional(search),
  }),
};

const loaded = stateField(document.empty);

export function loadHistory(state: State): State {
  return readDocument(state, document, (state, stored) => {
    const named = Object.entries(stored.registers)
      .map(([name, register]) => [name, { ...register, text: Rope.from(register.text) }]);
    state = registers.set(state, { named: Object.fromEntries(named), unnamed: stored.unnamed });
    state = histories.set(loaded.set(state, stored), stored.lines);
    // The old pattern is there for `n`, but is not highlighted until then.
    return stored.search ? remember(state, { ...stored.search, hidden: true }) : state;
  });
}

export function historyChange(state: State): DocumentChange {
  const [before, mine] = [loaded.get(state), describe(state)];
  const lines = (stored: History, prompt: string): readonly string[] =>
    mergeLists(stored.lines[prompt] ?? [], before.lines[prompt] ?? [], mine.lines[prompt])
      .slice(-KEPT_LINES);
  const hasYanked = before.unnamed !== mine.unnamed ||
    !isSame(before.registers[mine.unnamed], mine.registers[mine.unnamed]);
  return changeOf(document, (stored) => ({
    registers: mergeTables(stored.registers, before.registers, mine.registers),
    unnamed: hasYanked ? mine.unnamed : stored.unnamed,
    lines: Object.fromEntries(STORED_PROMPTS.map((prompt) => [prompt, lines(stored, prompt)])),
    search: isSame(before.search, mine.search) ? stored.search : mine.search,
  }));
}

function describe(state: State): History {
  const { named, unnamed } = registers.get(state);
  const kept = Object.entries(named).flatMap(([name, register]): [string, StoredRegister][] => {
    if (!register || !STORED_REGISTER.test(name) || register.text.length > MAX_REGISTER) return [];
    const { text, shape, width } = register;
    return [[name, { text: text.toString(), shape, width: Math.min(width, MAX_REGISTER) }]];
  });
  const lines = (prompt: string): readonly string[] =>
    histories.get(state)[prompt]?.filter((line) => line.length <= MAX_LINE) ?? [];
  const last = search(memory.get(state));
  const length = JSON.stringify(last).length;
  return {
    registers: Object.fromEntries(kept),
    unnamed,
    lines: Object.fromEntries(STORED_PROMPTS.map((prompt) => [prompt, lines(prompt)])),
    search: last[last.latest] && length <= MAX_REGISTER ? last : undefined,
  };
}
