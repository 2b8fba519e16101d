/** A line of a tags file, and the place that it names (`:help tags-file-format`). */
import { type PathBase, resolvePath } from "../../base/path.ts";
import type { Rope } from "../../base/rope/rope.ts";
import {
  clampLine,
  firstNonBlank,
  lastLine,
  lineText,
  offsetAt,
  type Position,
} from "../../base/text/lines.ts";

export interface Tag {
  readonly name: string;
  readonly path: string;
  /** A line number, a pattern between slashes, or both with `;` between. It is never run. */
  readonly address: string;
  /** From a language server, in place of an address. */
  readonly position?: Position;
  /** `kind`, `file` for a tag that only its own file can see, and whatever else the line has. */
  readonly fields: Readonly<Record<string, string>>;
}

const STEP = String.raw`\d+|/(?:\\.|[^\\/])*/?|\?(?:\\.|[^\\?])*\??`;
const LINE = new RegExp(
  String.raw`^([^\t]+)\t([^\t]+)\t((?:${STEP})(?:;(?:${STEP}))*|.*?)(?:\|?;"(.*))?$`,
  "s",
);
const ESCAPES: Readonly<Record<string, string>> = { t: "\t", n: "\n", r: "\r" };

/** `folder` is what the name of the file is relative to. */
export function parseTag(base: PathBase, line: string, folder: string): Tag | undefined {
  const [, name, file, address, rest = ""] = LINE.exec(line) ?? [];
  if (!name) return undefined;
  const fields = rest.split("\t").filter(Boolean).map((field) => {
    const [, key = "kind", value] = /^(?:([^:]+):)?(.*)/s.exec(field)!;
    return [key, value.replace(/\\(.)/g, (_, letter) => ESCAPES[letter] ?? letter)];
  });
  return {
    name,
    path: resolvePath(base, file, folder),
    address,
    fields: Object.fromEntries(fields),
  };
}

/** The text that a pattern stands for: in a tags file only `^` and `$` at its ends are special. */
export function quotedLine(step: string): { text: string; atStart: boolean; atEnd: boolean } {
  const [, start, body, end] =
    new RegExp(String.raw`^.(\^?)((?:\\.|[^\\])*?)(\$?)[/?]?$`, "s").exec(step) ?? ["", "", "", ""];
  return { text: body.replace(/\\(.)/g, "$1"), atStart: start !== "", atEnd: end !== "" };
}

function findLine(
  text: Rope,
  from: number,
  backward: boolean,
  columnIn: (line: string) => number,
): number | undefined {
  const count = lastLine(text) + 1;
  for (let step = 0; step < count; step++) {
    const line = ((backward ? from - 1 - step : from + step) + count) % count;
    const column = columnIn(lineText(text, line));
    if (column >= 0) return text.lineStart(line) + column;
  }
  return undefined;
}

function search(
  text: Rope,
  step: string,
  from: number,
  fold: (text: string) => string,
): number | undefined {
  const { text: quoted, atStart, atEnd } = quotedLine(step);
  const wanted = fold(quoted);
  return findLine(text, from, step[0] === "?", (whole) => {
    const line = fold(whole);
    const column = atEnd ? line.length - wanted.length : atStart ? 0 : line.indexOf(wanted);
    return line.startsWith(wanted, column) && !(atStart && column > 0) ? column : -1;
  });
}

export interface Located {
  readonly offset: number;
  /** The line has changed since the tags were made, and this one looks like the definition. */
  readonly isGuess: boolean;
}

export function locateTag(
  text: Rope,
  { name, address, position, fields }: Tag,
): Located | undefined {
  if (position) return { offset: offsetAt(text, position), isGuess: false };
  let offset: number | undefined;
  let from = clampLine(text, Number(fields.line ?? 1) - 1 || 0);
  for (const step of address.match(new RegExp(`(?<=^|;)(?:${STEP})`, "gs")) ?? []) {
    offset = /^\d/.test(step)
      ? firstNonBlank(text, clampLine(text, Number(step) - 1))
      : search(text, step, from, (line) => line) ??
        search(text, step, from, (line) => line.toLowerCase());
    if (offset === undefined) break;
    from = text.lineAt(offset) + 1;
  }
  if (offset !== undefined) return { offset, isGuess: false };
  const word = RegExp.escape(name);
  for (
    const guess of [
      new RegExp(`^${word}\\s*\\(`, "i"),
      new RegExp(`^[#a-zA-Z_].*\\b${word}\\s*\\(`, "i"),
    ]
  ) {
    offset ??= findLine(text, 0, false, (line) => line.search(guess));
  }
  return offset === undefined ? undefined : { offset, isGuess: true };
}
