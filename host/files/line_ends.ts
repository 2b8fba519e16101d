import { FILE_FORMATS, oddEnd } from "../../core/workbench/files/line_ends.ts";
import type { Units } from "./codec.ts";

export const CR = 13;
const LF = 10;
const [UNIX, DOS, MAC] = [0, 1, 2];

/** Turns a file's line ends into LF, block by block, and notes those that are not of its kind. */
export class LineEndReader {
  readonly oddEnds: number[] = [];
  readonly #kind: number;

  /** With `verbatim`, every CR is text: in a binary file, and under `++ff=unix`. */
  constructor(readonly fileformat: string, private readonly verbatim: boolean) {
    this.#kind = FILE_FORMATS.indexOf(fileformat);
  }

  /** Of the `allowed` kinds, the one that most lines at the start of a file have, once one ends. */
  static detect(units: Units, allowed: readonly string[]): LineEndReader | undefined {
    const reader = (found: string, isBinary: boolean): LineEndReader => {
      const kind = [found, "unix", allowed[0]].find((kind) => allowed.includes(kind)) ?? found;
      return isBinary
        ? new LineEndReader("unix", true)
        : new LineEndReader(kind, kind === "unix" && !allowed.includes("dos"));
    };
    if (!units.includes(CR)) return units.includes(LF) ? reader("unix", false) : undefined;
    const counts = [0, 0, 0];
    let zeros = 0;
    for (let at = 0; at < units.length; at++) {
      if (units[at] === LF) counts[units[at - 1] === CR ? DOS : UNIX]++;
      else if (units[at] === CR && units[at + 1] !== LF) counts[MAC]++;
      else if (units[at] === 0) zeros++;
    }
    // Text with a stray NUL still has one kind of line end; a binary file has them all by chance.
    const most = Math.max(...counts);
    const isBinary = zeros > 0 && counts[DOS] < most;
    return reader(FILE_FORMATS[counts.indexOf(most)], isBinary);
  }

  /** Whether a block without any CR can be left as it is. */
  get isUnix(): boolean {
    return this.#kind === UNIX;
  }

  /**
   * Works in place, and gives the part of `units` that is left. `line` is the number of the line
   * that they start in. A CR alone ends a line only in a file where most lines end so.
   */
  convert(units: Units, line: number): Units {
    if (this.verbatim || (this.isUnix && !units.includes(CR))) return units;
    const usual = this.#kind;
    let length = 0;
    for (let at = 0; at < units.length; at++) {
      let unit = units[at];
      if (unit === LF || (unit === CR && (usual === MAC || units[at + 1] === LF))) {
        const kind = unit === LF ? UNIX : units[at + 1] === LF ? DOS : MAC;
        if (kind === DOS) at++;
        if (kind !== usual) this.oddEnds.push(oddEnd(line, kind));
        line++;
        unit = LF;
      }
      units[length++] = unit;
    }
    return units.subarray(0, length);
  }
}
