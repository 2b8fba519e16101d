import { replaceAll, replaceText } from "../../engine/buffer/edit.ts";
import type { Replacement } from "../../base/change/change_set.ts";
import { fail } from "../../engine/tasks.ts";
import type { Binding, Operator } from "../../engine/keys/entry.ts";
import { isLineEnd } from "../../base/text/lines.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { rangesByLine } from "../regions/block.ts";
import { markEdited } from "../memory/marks.ts";
import { reportLines } from "../regions/report.ts";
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
    if (!number) {
      // At the end of a line Vim does not look, and so lets a macro go on.
      const stepped = replaceAll(state, []);
      return isLineEnd(text, cursor) ? stepped : fail(stepped);
    }
    const written = number.add(BigInt(sign * count));
    const added = replaceText(state, base + number.from, base + number.to, written);
    return moveCursor(
      markEdited(added, text.lineStart(line)),
      base + number.from + written.length - 1,
    );
  };
  return { help, repeatable: true, run };
}

/** Changes the first number on each selected line; if `progressive`, each by one count more. */
export function addToSelected(help: string, sign: 1 | -1, progressive: boolean): Operator {
  const apply: Operator["apply"] = (state, region, { count }) => {
    const { text, options } = state.buffer;
    const replacements: Replacement[] = [];
    for (const { from, to } of rangesByLine(text, region, options.tabstop)) {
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
