import { replaceAll, replaceText } from "../../buffer/edit.ts";
import type { Replacement } from "../../change/change_set.ts";
import type { State } from "../../engine/state.ts";
import { fail } from "../../engine/tasks.ts";
import type { Binding, Operator, Region } from "../../keys/entry.ts";
import { moveCursor } from "../../windows/window.ts";
import { rangesOf } from "../block.ts";
import { markEdited } from "../marks.ts";
import { reportLines } from "../report.ts";
import { findNumber } from "./number.ts";

/** How much of the line round the cursor is searched for a number. */
const REACH = 100_000;

export function addHere(help: string, sign: 1 | -1): Binding {
  const run: Binding["run"] = (state, { count }) => {
    const { buffer: { text, options }, window: { cursor } } = state;
    const line = text.lineAt(cursor);
    const base = Math.max(text.lineStart(line), cursor - REACH);
    const source = text.sliceString(base, Math.min(text.lineEnd(line), cursor + REACH));
    const number = findNumber(source, cursor - base, options.nrformats);
    if (!number) return fail(replaceAll(state, []));
    const written = number.add(BigInt(sign * count));
    const added = replaceText(state, base + number.from, base + number.to, written);
    return moveCursor(
      markEdited(added, text.lineStart(line)),
      base + number.from + written.length - 1,
    );
  };
  return { help, repeatable: true, run };
}

function selectedOnEachLine(
  { buffer: { text, options } }: State,
  region: Region,
): { from: number; to: number }[] {
  if (region.shape === "block") return rangesOf(text, region, options.tabstop);
  return Array.from({ length: region.lastLine - region.firstLine + 1 }, (_, index) => ({
    from: Math.max(region.from, text.lineStart(region.firstLine + index)),
    to: Math.min(region.to, text.lineEnd(region.firstLine + index)),
  }));
}

/** Changes the first number on each selected line; if `progressive`, each by one count more. */
export function addToSelected(help: string, sign: 1 | -1, progressive: boolean): Operator {
  const apply: Operator["apply"] = (state, region, { count }) => {
    const { text, options } = state.buffer;
    const replacements: Replacement[] = [];
    for (const { from, to } of selectedOnEachLine(state, region)) {
      const number = findNumber(text.sliceString(from, to), 0, options.nrformats);
      if (!number) continue;
      const amount = BigInt(sign * count) * BigInt(progressive ? replacements.length + 1 : 1);
      replacements.push({
        from: from + number.from,
        to: from + number.to,
        insert: number.add(amount),
      });
    }
    const changed = replaceAll(state, replacements);
    const added = replacements.length > 0
      ? markEdited(changed, text.lineStart(region.firstLine))
      : changed;
    const start = Math.min(
      region.shape === "line" ? region.from : region.start,
      added.buffer.text.lineEnd(region.firstLine),
    );
    return reportLines(moveCursor(added, start), replacements.length, "changed");
  };
  return { help, apply };
}
