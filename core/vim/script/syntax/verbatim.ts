/** The commands that take the lines after them as text rather than as commands. */
import { UserError } from "../../../base/user_error.ts";
import { parseExpression } from "./expression.ts";
import { parseString } from "./literals.ts";
import type { Reader } from "./reader.ts";
import { Scanner } from "./scanner.ts";
import type { Expression } from "./tree.ts";

const HEREDOC = /^(?:let|const?)\s+(?:\[[^\]]*\]|\S+?)\s*\.*=<<(.*)$/;
const BINDING = /^(?:py\w*|lua|pe\w*|rub\w*|tcl?|mz\w*)\s*<<(.*)$/;
const TYPING =
  /^[\d.$,;%+\-\s]*(?:a|ap|app|appe|appen|append|i|in|ins|inse|inser|insert|c|change)!?\s*$/;
const VIM9_FUNCTION = /^(?:export\s+)?def!?\s+\S+\(/;

interface Marker {
  readonly trims: boolean;
  readonly evaluates: boolean;
  readonly word: string;
  readonly trailing: string;
}

function markerOf(text: string): Marker {
  const [, flags, word, trailing] = /^\s*((?:(?:trim|eval)(?:\s+|$))*)([^\s"]\S*|)\s*(.*)$/.exec(
    text,
  )!;
  return { trims: flags.includes("trim"), evaluates: flags.includes("eval"), word, trailing };
}

function endTest({ trims, word }: Marker, indent: string): (text: string) => boolean {
  return (text) => text === (word || ".") || (trims && text === indent + (word || "."));
}

function indentOf(line: string): string {
  return /^[ \t]*/.exec(line)![0];
}

export interface Verbatim {
  readonly kind: "heredoc" | "typing" | "foreign";
  readonly isEnd: (text: string) => boolean;
}

/** How the text ends that `line` is followed by, if it is. */
export function verbatimAfter(line: string): Verbatim | undefined {
  const command = line.replace(/^[ \t:]+/, "");
  if (TYPING.test(command)) return { kind: "typing", isEnd: (text) => text.trim() === "." };
  if (VIM9_FUNCTION.test(command)) {
    return { kind: "foreign", isEnd: (text) => /^\s*enddef\b/.test(text) };
  }
  if (!command.includes("<<")) return undefined;
  const heredoc = HEREDOC.exec(command), found = heredoc ?? BINDING.exec(command);
  if (!found) return undefined;
  const isEnd = endTest(markerOf(found[1]), indentOf(line));
  return { kind: heredoc ? "heredoc" : "foreign", isEnd };
}

/** `:help :let-heredoc`. The scanner stands behind the `=<<`. */
export function parseHeredoc(scanner: Scanner, reader: Reader): Expression {
  const [header] = scanner.rest.split("\n"), marker = markerOf(header);
  reader.rest = scanner.rest.slice(header.length);
  if (marker.word === "") throw new UserError("Missing marker after =<<", 172);
  if (/^[^"]/.test(marker.trailing)) {
    throw new UserError(`Trailing characters: ${marker.trailing}`, 488);
  }
  if (/^[a-z]/.test(marker.word)) {
    throw new UserError("A marker cannot start with a lower-case letter", 221);
  }
  const isEnd = endTest(marker, indentOf(scanner.text));
  const lines = reader.takeUntil(isEnd).map(({ text }) => text), last = lines.pop();
  if (last === undefined || !isEnd(last)) {
    throw new UserError(`Missing end marker '${marker.word}'`, 990);
  }
  const indent = marker.trims ? indentOf(lines.find((text) => text !== "") ?? "") : "";
  const items = lines.map((line): Expression => {
    let shared = 0;
    while (shared < indent.length && line[shared] === indent[shared]) shared++;
    if (!marker.evaluates) return { kind: "constant", value: line.slice(shared) };
    const inner = new Scanner(line.slice(shared));
    return parseString(inner, "", () => parseExpression(inner));
  });
  return { kind: "list", items };
}
