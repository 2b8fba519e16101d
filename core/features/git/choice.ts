import { type Hunk, partBeside, type Run, sizeOf } from "../diff/hunks.ts";
import type { Choice } from "./requests.ts";

/** The lines that bear a hunk's signs. A deletion is shown on the line above it, if there is one. */
export function signedLines(run: Run): Run {
  if (sizeOf(run) > 0) return run;
  const from = Math.max(0, run.from - 1);
  return { from, to: from + 1 };
}

export function chosenHunks(hunks: readonly Hunk[], { lines, whole }: Choice): Hunk[] {
  return hunks.flatMap((hunk) => {
    const { from, to } = signedLines(hunk[1]);
    if (to <= lines.from || from >= lines.to) return [];
    return [whole ? hunk : partBeside(hunk, 1, lines, to - 1)];
  });
}
