/** What plugins have asked to have drawn. It is all data, so drawing never waits for one. */
import { ChangeSet } from "../../base/change/change_set.ts";
import { onOneLine } from "../../base/text/one_line.ts";
import type { Buffer } from "../../engine/buffer/buffer.ts";
import type { Decoration } from "../../engine/decoration.ts";
import type { VisibleText } from "../../engine/feature.ts";
import { bufferField } from "../../engine/field.ts";
import { needsSignColumn } from "../../layout/signs.ts";
import { createSpans, followSpans, type Spans, spansBetween } from "../lsp/spans.ts";

const SIGN_PRIORITY = 10;

export interface Mark {
  readonly kind: "highlight" | "sign" | "note";
  /** For a sign or a note, these hold the break of its line. */
  readonly from: number;
  readonly to: number;
  readonly text: string;
  readonly role: string | undefined;
}

const marks = bufferField<ReadonlyMap<string, Spans<Mark>>>(
  new Map(),
  (all, change) =>
    new Map(Array.from(all, ([plugin, spans]) => [plugin, followSpans(spans, change)])),
);

export function withMarks(buffer: Buffer, plugin: string, given: readonly Mark[]): Buffer {
  const all = new Map(marks.get(buffer));
  if (given.length === 0) return all.delete(plugin) ? marks.setIn(buffer, all) : buffer;
  const marked = marks.setIn(
    buffer,
    all.set(plugin, createSpans(given, ChangeSet.of([], buffer.text.length))),
  );
  return given.some(({ kind }) => kind === "sign") ? needsSignColumn.setIn(marked, true) : marked;
}

export function* drawMarks({ buffer, from, to }: VisibleText): Iterable<Decoration> {
  for (const spans of marks.get(buffer).values()) {
    for (const { kind, text, role, ...extent } of spansBetween(spans, from, to + 1)) {
      const line = buffer.text.lineAt(extent.from);
      if (kind === "highlight") yield { kind, ...extent, role: role ?? "ui.accent" };
      else if (kind === "sign") {
        yield { kind, line, text: onOneLine(text), role, priority: SIGN_PRIORITY };
      } else yield { kind, line, text: onOneLine(text), role: role ?? "ui.virtual" };
    }
  }
}
