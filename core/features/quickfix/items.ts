/** Entries as the dictionaries that scripts see (`:help getqflist()`). */
import { resolvePath } from "../../base/path.ts";
import { byteLength } from "../../base/values/bytes.ts";
import { type Data, isTrue, toInteger, toText } from "../../base/values/convert.ts";
import { Dict } from "../../base/values/dict.ts";
import type { List } from "../../base/values/list.ts";
import type { Value } from "../../base/values/value.ts";
import { findKnownBuffer } from "../../engine/buffer/unloaded.ts";
import type { State } from "../../engine/state.ts";
import { bufferFor, isPlace, NOWHERE, offsetOf, positionIn, type QuickfixEntry } from "./entry.ts";
import { numberFiles } from "./fill.ts";

export type Fields = Readonly<Record<string, Value | undefined>>;

export function fieldsOf(dict: Dict): Fields {
  return Object.assign(Object.create(null), Object.fromEntries(dict.entries()));
}

/** Scripts count bytes. Of a file that is not open, only the line that a search found is known. */
function byteColumn(state: State, entry: QuickfixEntry): number {
  const { path, unit, text, position: { column } } = entry;
  if (unit || column <= 0) return column;
  const buffer = path === undefined ? undefined : bufferFor(state, path);
  if (buffer) return positionIn(buffer.text, offsetOf(buffer.text, entry), "bytes").column;
  return column <= text.length ? byteLength(text.slice(0, column)) : column;
}

export function toItems(before: State, entries: readonly QuickfixEntry[]): [State, Data[]] {
  const [state, numbers] = numberFiles(before, entries);
  const items = entries.map((entry) => {
    const { path, buffer, position, end = NOWHERE } = entry;
    return {
      bufnr: numbers.get(path) ?? (buffer && findKnownBuffer(state, buffer)?.id) ?? 0,
      module: entry.module ?? "",
      lnum: position.line + 1,
      end_lnum: end.line + 1,
      col: byteColumn(state, entry) + 1,
      end_col: end.column + 1,
      vcol: entry.unit === "cells",
      nr: entry.number ?? (isPlace(entry) ? 0 : -1),
      pattern: entry.pattern ?? "",
      text: entry.text,
      type: entry.type ?? "",
      valid: isPlace(entry),
    };
  });
  return [state, items];
}

function toEntry(state: State, item: Fields): QuickfixEntry {
  const [text, number] = [
    (key: string): string => toText(item[key] ?? ""),
    (key: string): number => toInteger(item[key] ?? 0),
  ] as const;
  const buffer = findKnownBuffer(state, number("bufnr"));
  const named = text("filename") && resolvePath(state.world, text("filename"));
  const path = buffer ? buffer.path : named || undefined;
  const isFound = (buffer || named) && (number("lnum") !== 0 || text("pattern") !== "");
  return {
    path,
    buffer: path === undefined ? buffer?.id : undefined,
    position: { line: number("lnum") - 1, column: number("col") - 1 },
    end: { line: number("end_lnum") - 1, column: number("end_col") - 1 },
    unit: number("vcol") ? "cells" : "bytes",
    text: text("text"),
    pattern: text("pattern"),
    module: text("module"),
    type: text("type").slice(0, 1),
    number: number("nr"),
    valid: item.valid === undefined ? Boolean(isFound) : isTrue(item.valid),
  };
}

/** What is no dictionary is passed over. */
export function toEntries(state: State, { items }: List): QuickfixEntry[] {
  return items.flatMap((item) => item instanceof Dict ? toEntry(state, fieldsOf(item)) : []);
}
