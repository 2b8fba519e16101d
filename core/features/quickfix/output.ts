/** Finds the places that a program names in its output. */
import { resolvePath } from "../../base/path.ts";
import { UserError } from "../../base/user_error.ts";
import type { World } from "../../engine/state.ts";
import { NOWHERE, type QuickfixEntry } from "./entry.ts";
import { compileFormat, type Format, type Parts, splitFormats } from "./errorformat.ts";
import { USUAL_FORMATS } from "./usual_formats.ts";

/** What earlier lines mean for the next one. */
export interface Reading {
  /** The program's own folder, and then those that it has entered. */
  readonly folders: readonly string[];
  /** The files that `%P` has named for the lines after it. */
  readonly files: readonly string[];
  /** Within a message of several lines, which is kept or left out. */
  readonly within: "kept" | "dropped" | undefined;
  readonly above: string;
}

export interface Parsed {
  readonly entries: readonly QuickfixEntry[];
  readonly reading: Reading;
}

// deno-lint-ignore no-control-regex
const COLORS = /\x1b\[[\d;]*[A-Za-z]/g;
const LONGEST_LINE = 4096;
/** A format may backtrack without end, so this many lines at a time have a time limit. */
const GUARDED_LINES = 2000;

export function startReading(folder: string): Parsed {
  return { entries: [], reading: { folders: [folder], files: [], within: undefined, above: "" } };
}

/** Adds an entry for each message in `lines`. The first may go on with the last of `before`. */
export function parseOutput(
  world: World,
  option: string,
  lines: readonly string[],
  before: Parsed = startReading(world.cwd),
): Parsed {
  const formats = splitFormats(option)
    .flatMap((format) => format === "auto" ? USUAL_FORMATS : compileFormat(format));
  const parser = new Parser(world, formats, before);
  for (let from = 0; from < lines.length; from += GUARDED_LINES) {
    const done = world.guard(() => {
      for (const line of lines.slice(from, from + GUARDED_LINES)) {
        parser.read(line.replace(COLORS, "").replace(/\r$/, "").slice(0, LONGEST_LINE));
      }
    });
    if (!done) throw new UserError("A pattern in 'errorformat' took too long, and was stopped");
  }
  return parser;
}

class Parser implements Parsed {
  readonly entries: QuickfixEntry[];
  reading: Reading;
  #firstFormat = 0;

  constructor(private world: World, private formats: readonly Format[], before: Parsed) {
    this.entries = [...before.entries];
    this.reading = before.reading;
  }

  read(line: string): void {
    for (let rest: string | undefined = line, isRest = false; rest !== undefined; isRest = true) {
      rest = this.#take(rest, isRest);
    }
    this.#note({ above: line });
  }

  #note(changes: Partial<Reading>): void {
    this.reading = { ...this.reading, ...changes };
  }

  #match(line: string, isRest: boolean): [Format, Parts] | undefined {
    const first = this.#firstFormat;
    this.#firstFormat = 0;
    for (let index = first; index < this.formats.length; index++) {
      const format = this.formats[index];
      if (isRest && !/[OPQ]/.test(format.prefix)) continue;
      if (!this.reading.within && /[CZ]/.test(format.prefix)) continue;
      const parts = format.match(line, this.reading.above);
      if (!parts) continue;
      if (format.resumes) this.#firstFormat = index;
      return [format, format.flag === "+" && !isRest ? { ...parts, m: line } : parts];
    }
    return undefined;
  }

  /** Gives what `%r` has left of the line, to be read in turn. */
  #take(line: string, isRest: boolean): string | undefined {
    const [format, parts = {}] = this.#match(line, isRest) ?? [];
    if (!format || /[DX]/.test(format.prefix)) {
      this.#note(format ? this.#changeFolder(format.prefix, parts.f) : { within: undefined });
      this.entries.push({ path: undefined, position: NOWHERE, text: line });
      return undefined;
    }
    const { prefix, flag } = format;
    if (/[CZ]/.test(prefix)) {
      const last = this.reading.within === "kept" ? this.entries.pop() : undefined;
      if (last) this.entries.push(continued(last, this.#entry(parts, "")));
      if (prefix === "Z") this.#note({ within: undefined });
      return undefined;
    }
    if (/[AEWIN]/.test(prefix)) this.#note({ within: "kept" });
    const namesFile = /[OPQ]/.test(prefix);
    if (prefix === "P" && parts.f) this.#note({ files: [...this.reading.files, parts.f] });
    if (prefix === "Q") this.#note({ files: this.reading.files.slice(0, -1) });
    const rest = namesFile ? parts.r?.trimStart() : undefined;
    if (rest && rest.length < line.length) return rest;
    if (flag === "-") this.#note({ within: this.reading.within && "dropped" });
    else if (!namesFile) this.entries.push(this.#entry(parts, /[EWIN]/.test(prefix) ? prefix : ""));
    else this.entries.push({ path: undefined, position: NOWHERE, text: parts.m ?? "" });
    return undefined;
  }

  #changeFolder(prefix: string, name: string | undefined): Partial<Reading> {
    const { folders } = this.reading;
    if (prefix === "X") return { folders: folders.slice(0, Math.max(1, folders.length - 1)) };
    if (!name) throw new UserError("A format with %D names no folder", 379);
    return { folders: [...folders, this.#path(name)] };
  }

  #path(name: string): string {
    const expanded = name.replace(/^~(?=\/)/, () => this.world.home);
    return resolvePath(this.world, expanded, this.reading.folders.at(-1));
  }

  #entry(parts: Parts, type: string): QuickfixEntry {
    const { f: name = this.reading.files.at(-1), l, c, v, p, e, k, n, s } = parts;
    const fromOne = (digits: string = "0"): number => Number(digits) - 1;
    const cell = p === undefined ? v && fromOne(v) : pointerWidth(p);
    return {
      path: name ? this.#path(name) : undefined,
      position: { line: fromOne(l), column: typeof cell === "number" ? cell : fromOne(c) },
      end: { line: fromOne(e), column: fromOne(k) },
      unit: typeof cell === "number" ? "cells" : "bytes",
      text: parts.m ?? "",
      pattern: s && `^\\V${s}\\$`,
      module: parts.o,
      type: parts.t ?? type,
      number: n === undefined ? -1 : Number(n),
      valid: true,
    };
  }
}

/** How far the blanks or dashes before a `^` reach. */
function pointerWidth(lead: string): number {
  return [...lead].reduce((cells, one) => one === "\t" ? cells + 8 - cells % 8 : cells + 1, 0);
}

/** A further line of a message adds to its text, and fills in what is still unknown. */
function continued(first: QuickfixEntry, more: QuickfixEntry): QuickfixEntry {
  const known = (one: number = -1, other: number = -1): number => one < 0 ? other : one;
  const { column } = first.position;
  return {
    ...first,
    path: first.path ?? more.path,
    position: {
      line: known(first.position.line, more.position.line),
      column: known(column, more.position.column),
    },
    end: {
      line: known(first.end?.line, more.end?.line),
      column: known(first.end?.column, more.end?.column),
    },
    unit: column < 0 ? more.unit : first.unit,
    text: more.text ? `${first.text}\n${more.text}` : first.text,
    type: first.type || more.type,
    number: known(first.number, more.number),
  };
}
