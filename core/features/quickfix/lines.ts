/** A list as text: in its window, and as `:clist` and `:chistory` print it. */
import { onOneLine } from "../../base/text/one_line.ts";
import { UserError } from "../../base/user_error.ts";
import { toText } from "../../base/values/convert.ts";
import { List } from "../../base/values/list.ts";
import type { Value } from "../../base/values/value.ts";
import { stateField } from "../../engine/field.ts";
import { scriptId } from "../../engine/window/pages.ts";
import { during } from "../../vim/ex/modifiers.ts";
import { callFunction } from "../../vim/script/evaluate.ts";
import { callOption } from "../../vim/script/option_code.ts";
import type { ExCall } from "../../engine/command.ts";
import type { State } from "../../engine/state.ts";
import { print } from "../../vim/ex/output.ts";
import { presentEntries } from "./drift.ts";
import {
  describeRange,
  describeText,
  describeType,
  isPlace,
  nameOf,
  type QuickfixEntry,
} from "./entry.ts";
import { currentList, filledList, type History, type Owner, QUICKFIX } from "./list.ts";

function windowLine(state: State, entry: QuickfixEntry): string {
  const range = describeRange(entry);
  const place = `${nameOf(state, entry)}|${
    range ? range + describeType(entry) : entry.pattern ?? ""
  }`;
  return onOneLine(`${place}| ${describeText(entry, place !== "|")}`);
}

/** A 'quickfixtextfunc' that changes a list is not called again for that. */
const isWriting = stateField(false);

/** Gives `next` the lines for the window of the current list. */
export function withLines(
  state: State,
  owner: Owner,
  next: (state: State, lines: readonly string[]) => State,
): State {
  const list = currentList(state, owner);
  if (!list) return next(state, []);
  const usual = presentEntries(state, list).map((entry) => windowLine(state, entry));
  const writer = list.textFunction ?? state.options.quickfixtextfunc;
  if (writer === "" || usual.length === 0 || isWriting.get(state)) return next(state, usual);
  const winid = owner === QUICKFIX ? 0 : scriptId(owner);
  const about = {
    quickfix: owner === QUICKFIX,
    winid,
    id: list.id,
    start_idx: 1,
    end_idx: usual.length,
  };
  const take = (state: State, written: Value): State => {
    const own = written instanceof List ? written.items : [];
    const lines = usual.map((line, index) => onOneLine(toText(own[index] ?? "")) || line);
    return next(state, lines);
  };
  return during(
    state,
    isWriting,
    true,
    (state) =>
      list.textFunction
        ? callFunction(state, writer, [about], take)
        : callOption(state, "quickfixtextfunc", [about], take),
  );
}

function printedLine(state: State, entry: QuickfixEntry, index: number): string {
  const [name, range] = [nameOf(state, entry), describeRange(entry)];
  const place = `${name && ` ${name}`}${range && `:${range}`}${describeType(entry)}`;
  const pattern = entry.pattern ? `${entry.pattern}:` : "";
  const text = describeText(entry, name !== "" || range !== "");
  return onOneLine(`${String(index + 1).padStart(2)}${place}:${pattern} ${text || " "}`);
}

/** `:clist`, `:clist 3,6`, `:clist -2,-1` from the end, and `:clist +2` from the current entry. */
export function printList(state: State, owner: Owner, { bang, argument }: ExCall): State {
  const list = filledList(state, owner);
  const range = /^(?:\+(\d+)|(-?\d+)?\s*(,)?\s*(-?\d+)?)$/.exec(argument);
  if (!range) throw new UserError(`Trailing characters: ${argument}`, 488);
  const [, more, from = "1", comma] = range;
  const to = range[4] ?? (comma || !range[2] ? "-1" : from);
  const indexOf = (digits: string): number =>
    Number(digits) + (digits[0] === "-" ? list.entries.length : -1);
  const [first, last] = more ? [list.index, list.index + Number(more)] : [from, to].map(indexOf);
  const all = bang || !list.entries.some(isPlace);
  const lines = presentEntries(state, list).flatMap((entry, index) =>
    index >= first && index <= last && (all || isPlace(entry))
      ? printedLine(state, entry, index)
      : []
  );
  return lines.length > 0 ? print(state, lines.join("\n")) : state;
}

export function describeList({ lists }: History, index: number): string {
  const { entries, title } = lists[index];
  const summary = `error list ${index + 1} of ${lists.length}; ${entries.length} errors `;
  return summary.padEnd(32) + onOneLine(title);
}
