/** Keeps what each line says about its folds up with the text. */
import { lastLine } from "../../base/text/lines.ts";
import type { Buffer } from "../../engine/buffer/buffer.ts";
import type { State } from "../../engine/state.ts";
import type { LineRange } from "../../layout/folds.ts";
import { expressionReader, type Reader } from "./expression.ts";
import { markerReader, readIndent, type Reading } from "./levels.ts";

interface Read {
  readonly state: State;
  readonly readings: readonly Reading[];
  readonly changed: LineRange;
}

function readerFor({ window }: State): Reader {
  const { foldmethod, foldmarker } = window.options;
  if (foldmethod === "expr") return expressionReader();
  const read = foldmethod === "marker"
    ? markerReader(foldmarker)
    : (buffer: Buffer, line: number): Reading => readIndent(buffer, window, line);
  return (state, line) => [state, read(state.buffer, line)];
}

/**
 * Reads the edited lines again, and those round them for as long as they read differently. The
 * readings are `old` itself if nothing has changed.
 */
export function readLines(
  state: State,
  old: readonly Reading[] | undefined,
  stale: LineRange | undefined,
): Read {
  const count = lastLine(state.buffer.text) + 1;
  const read = readerFor(state);
  const isPartial = old && stale && stale.first + count - 1 - stale.last <= old.length;
  const { first, last } = isPartial ? stale : { first: 0, last: count - 1 };
  const kept = isPartial ? old : [];
  let readings = kept.length === count ? kept : kept.slice(0, first)
    .concat(Array(last - first + 1).fill("="), kept.slice(kept.length - (count - 1 - last)));
  const differs = (line: number): boolean => {
    const [next, reading] = read(state, line, readings);
    state = next;
    if (reading === readings[line]) return false;
    const copy = readings === old ? [...readings] : readings as Reading[];
    copy[line] = reading;
    readings = copy;
    return true;
  };
  let [top, foot] = [first - 1, first];
  while (top >= 0 && differs(top)) top--;
  while (foot < count && (differs(foot) || foot <= last)) foot++;
  return { state, readings, changed: { first: top + 1, last: foot - 1 } };
}
