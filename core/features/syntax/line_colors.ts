import type { VisibleText } from "../../engine/feature.ts";
import { Rope } from "../../base/rope/rope.ts";
import type { Decoration, Row } from "../../engine/decoration.ts";
import { colorColumns, hasColumns } from "./columns.ts";
import { styledRows } from "./spans.ts";

/** The start of a line that decides its colour. */
const LOOKED_AT = 200;
/** Git's tools cut a longer subject short. */
const SUBJECT_WIDTH = 72;

/** A rule colours the whole line, or else its first group. */
type Rules = readonly (readonly [RegExp, string])[];

const DIFF: Rules = [
  [/^(?:diff |index [\da-f]|(?:---|\+\+\+) (?:\S+\/|\S+\s*$|.*\t)|Binary files )/, "diff.header"],
  [
    /^(?:(?:new|deleted) file|old|new) mode |^(?:similarity index|rename (?:from|to)) /,
    "diff.header",
  ],
  [/^(@@+ .*? @@+)/, "diff.hunk"],
  [/^(?:commit|From) [\da-f]{7}/, "string.special"],
  [/^((?:Author|Date|Merge|From|Subject):)/, "keyword"],
  [/^\+/, "diff.added"],
  [/^-/, "diff.deleted"],
  [/^\\ /, "comment"],
];

const COMMENT: Rules = [[/^#/, "comment"]];

const COMMIT: Rules = [
  [/^#\t(?:new file|copied):/, "diff.added"],
  [/^#\tdeleted:/, "diff.deleted"],
  [/^#\t(?:modified|renamed|both \w+):/, "diff.changed"],
  ...COMMENT,
  [/^([A-Z]\w*(?:-\w+)+:|Fixes:|Closes:) /, "keyword"],
];

/** Languages so simple that each line tells its own colour. */
const RULES: ReadonlyMap<string, Rules> = new Map([
  ["diff", DIFF],
  ["gitcommit", COMMIT],
  ["gitrebase", [...COMMENT, [/^([a-z-]+)/, "keyword"]]],
]);

interface Paint {
  readonly role: string;
  /** `undefined` for the whole line. */
  readonly length: number | undefined;
}

function paintOfLine(language: string, line: string): Paint | undefined {
  for (const [pattern, role] of RULES.get(language) ?? []) {
    const [whole, part] = pattern.exec(line.slice(0, LOOKED_AT)) ?? [];
    if (whole === undefined) continue;
    return { role, length: part === undefined ? undefined : whole.indexOf(part) + part.length };
  }
  return undefined;
}

/** A line of a diff or commit message in its colours; any other line as it is. */
export function colorLine(language: string, line: string): Row {
  const { role, length = line.length } = paintOfLine(language, line) ?? {};
  const pieces = [{ text: line.slice(0, length), ...role && { role } }, {
    text: line.slice(length),
  }];
  return pieces.filter(({ text }) => text !== "");
}

export function hasLineColors(filetype: string): boolean {
  return RULES.has(filetype) || hasColumns(filetype);
}

/** A piece of text in a language that has no grammar. */
export function colorRows(language: string, source: string): Row[] {
  if (!hasColumns(language)) return source.split("\n").map((line) => colorLine(language, line));
  const text = Rope.from(source);
  const fields = colorColumns(language, text, 0, text.lineCount - 1);
  const data = fields.flatMap(({ from, to }, index) => [from, to, index]);
  return styledRows(source, { data, roles: fields.map(({ role }) => role) });
}

export function colorLines({ buffer: { text, options }, from, to }: VisibleText): Decoration[] {
  const { filetype } = options;
  if (hasColumns(filetype)) {
    return colorColumns(filetype, text, text.lineAt(from), text.lineAt(to))
      .map((field) => ({ kind: "highlight", ...field }));
  }
  if (!RULES.has(filetype)) return [];
  const found: Decoration[] = [];
  const commit = filetype === "gitcommit";
  const diffStart = commit ? startOfDiff(text) : Infinity;
  for (let line = text.lineAt(from), last = text.lineAt(to); line <= last; line++) {
    const [start, end] = [text.lineStart(line), text.lineEnd(line)];
    const content = text.sliceString(start, Math.min(end, start + LOOKED_AT));
    const paint = paintOfLine(start >= diffStart ? "diff" : filetype, content);
    const add = (from: number, to: number, role: string): void => {
      if (from < to) found.push({ kind: "highlight", from, to, role });
    };
    if (paint) add(start, paint.length === undefined ? end : start + paint.length, paint.role);
    else if (commit && line === 0) {
      add(start, end, "markup.heading");
      add(start + SUBJECT_WIDTH, end, "diagnostic.warning");
    } else if (commit && line === 1) add(start, end, "diagnostic.warning");
  }
  return found;
}

/** A commit message is followed by its diff under `git commit --verbose`. */
function startOfDiff(text: Rope): number {
  const index = text.sliceString(0, Math.min(text.length, 2 ** 16)).indexOf("\ndiff --git ");
  return index < 0 ? Infinity : index + 1;
}
