/** Parses `:function`. The body stays text until the first call. */
import { splitPattern } from "../../../base/pattern/delimited.ts";
import { UserError } from "../../../base/user_error.ts";
import { parseExpression, parseTarget } from "./expression.ts";
import { keywordFor } from "./keywords.ts";
import type { Reader } from "./reader.ts";
import type { Scanner } from "./scanner.ts";
import type { Expression, FunctionSyntax, Line, Simple } from "./tree.ts";
import { verbatimAfter } from "./verbatim.ts";

const PARAMETER = /[a-zA-Z_]\w*/y, FLAG = /(?:range|dict|abort|closure)\b/y;
const COMMAND = /^[ \t:]*(?:sil\w*!?\s+)?([a-z]+)!?(.*)$/s;
const HEADER = /^\s*(?:[\w:#.<>]|\{[^}]*\}|\[[^\]]*\])+\s*\(/;

type Header = Omit<FunctionSyntax, "line" | "body">;

/** Leaves what follows the whole command in `reader.rest`. */
export function parseFunction(scanner: Scanner, reader: Reader, bang: boolean): Simple {
  const listing = (statement: Simple): Simple => {
    if (!scanner.isAtEnd()) throw scanner.trailing();
    reader.rest = afterCommand(scanner.rest);
    return statement;
  };
  if (scanner.isAtEnd()) return listing({ kind: "functions" });
  if (scanner.take("/")) {
    const { pattern, rest = "" } = splitPattern(scanner.rest, "/");
    scanner.at = scanner.text.length - rest.length;
    return listing({ kind: "functions", pattern });
  }
  const name = parseTarget(scanner), line = reader.number;
  if (!scanner.skipBlanks().take("(")) return listing({ kind: "functions", name });
  const lineBreak = scanner.text.indexOf("\n", scanner.at);
  reader.rest = lineBreak < 0 ? "" : scanner.text.slice(lineBreak);
  // The body is taken first, so that none of it runs after a mistake in the header.
  const body = takeBody(reader);
  return { kind: "function", name, bang, syntax: { ...parseHeader(scanner), line, body } };
}

/** From the `|` or line break before the next command, given the text behind a command. */
export function afterCommand(text: string): string {
  return text[0] === '"' ? text.replace(/^[^\n]*/, "") : text;
}

function parseHeader(scanner: Scanner): Header {
  const parameters: string[] = [], defaults: Expression[] = [], flags: string[] = [];
  const start = scanner.at;
  let takesMore = false;
  while (!scanner.skipBlanks().take(")")) {
    if (takesMore) scanner.expect(")", 475);
    takesMore = scanner.take("...");
    if (!takesMore) parameters.push(parseParameter(scanner, parameters));
    if (!takesMore && scanner.skipBlanks().take("=")) defaults.push(parseExpression(scanner));
    else if (!takesMore && defaults.length > 0) {
      throw new UserError("An argument without a default follows one with a default", 989);
    }
    if (scanner.skipBlanks().next !== ")") scanner.expect(",", 475);
  }
  const signature = scanner.text.slice(start, scanner.at - 1).trim().replace(/\s*,\s*/g, ", ");
  for (let flag; (flag = scanner.matchAhead(FLAG));) flags.push(flag[0]);
  if (!scanner.isAtEnd() || scanner.next === "|") throw scanner.trailing();
  return { parameters, defaults, takesMore, flags, signature };
}

function parseParameter(scanner: Scanner, earlier: readonly string[]): string {
  const { rest } = scanner, name = scanner.match(PARAMETER)?.[0];
  if (!name || /^(?:first|last)line$/.test(name)) {
    throw new UserError(`Illegal argument: ${rest}`, 125);
  }
  if (earlier.includes(name)) throw new UserError(`Duplicate argument name: ${name}`, 853);
  return name;
}

function takeBody(reader: Reader): Line[] {
  const body: Line[] = [];
  for (let depth = 0;;) {
    const text = reader.takeLine();
    if (text === undefined) throw new UserError("Missing :endfunction", 126);
    const [, word = "", rest = ""] = COMMAND.exec(text) ?? [], keyword = keywordFor(word);
    if (keyword === "endfunction" && depth-- === 0) {
      if (rest.trimStart()[0] === "|") reader.rest = rest.trimStart() + reader.rest;
      return body;
    }
    if (keyword === "function" && HEADER.test(rest)) depth++;
    body.push({ number: reader.number, text });
    // In a legacy function, a `def` is Python's.
    const verbatim = word === "def" ? undefined : verbatimAfter(text);
    if (verbatim) body.push(...reader.takeUntil(verbatim.isEnd));
  }
}
