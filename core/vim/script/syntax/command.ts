/** Parses one command of a script. `blocks.ts` puts them together. */
import { splitPattern } from "../../../base/pattern/delimited.ts";
import { UserError } from "../../../base/user_error.ts";
import { foreignLanguage } from "../foreign.ts";
import { afterCommand, parseFunction } from "./definition.ts";
import { parseExpression, parseTarget } from "./expression.ts";
import { keywordFor } from "./keywords.ts";
import type { Reader } from "./reader.ts";
import { Scanner } from "./scanner.ts";
import type { Arithmetic, Expression, Origin, Simple, Target, Unpacking } from "./tree.ts";
import { parseHeredoc, verbatimAfter } from "./verbatim.ts";

/** A keyword that opens, divides or closes a block. */
export interface Bound {
  readonly kind: "bound";
  readonly value?: Expression;
  readonly target?: Target | Unpacking;
  readonly pattern?: string;
}

export type Command = Origin & (Simple | Bound);

/** How much of a text belongs to the Ex command at its start; `undefined` if that is not known. */
export type Measure = (text: string) => number | undefined;

const WORD = /[ \t:]*([a-zA-Z]*)/y;
/** Modifiers mean nothing before the keywords that steer a script. */
const IDLE_MODIFIERS =
  /(?:[ \t:]*(?:sil|uns|keep|noa|lockm|sandbox|legacy)[a-z]*(?:!\s*|\s+))+(?=(?:if|wh|while|for|try|en|end[a-z]*|el|else|elseif|break|continue|finish|return)\b|fu\w*!?\s[^|]*\()/y;
const BEFORE_BOUND = /(?<!\\)[|\n](?=\s*(?:en|end[a-z]*|el|else|elseif|catch|finally)\b)/;
const ASSIGNMENT = /([-+*/%]|\.\.?|)=(<<)?/y, IN = /in(?![\w#:])/y, DEPTH = /\d+/y;
const BOUNDS = /^(?:if|else|elseif|while|for|try|catch|finally|end(?:if|while|for|try))$/;

/** Gives `undefined` for a comment or an empty command. Leaves what follows in `reader.rest`. */
export function parseCommand(text: string, reader: Reader, measure: Measure): Command | undefined {
  const scanner = new Scanner(text), line = reader.number;
  scanner.match(IDLE_MODIFIERS);
  const word = scanner.match(WORD)![1], command = keywordFor(word);
  if (word === "" && (scanner.isAtEnd() || scanner.rest.startsWith("#!"))) {
    return void (reader.rest = afterCommand(scanner.rest.replace(/^#/, '"')));
  }
  if (!command) return { ...parseEx(text, reader, measure), line, command: word };
  try {
    return { ...parseKeyword(command, scanner, reader), line, command };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    if (command !== "function" && !text.includes("=<<")) {
      // Only a bar right at the mistake, or one before the rest of a block, is sure to end the command.
      const end = /^\s*\|/.exec(scanner.rest) ?? BEFORE_BOUND.exec(scanner.rest) ??
        /\n/.exec(scanner.rest);
      reader.rest = end ? scanner.rest.slice(end.index).replace(/^[ \t]+/, "") : "";
    }
    const mistake = { kind: "mistake", error } as const;
    return { ...BOUNDS.test(command) ? { kind: "bound", value: mistake } : mistake, line, command };
  }
}

function parseEx(text: string, reader: Reader, measure: Measure): Simple {
  const [first] = text.split("\n", 1), verbatim = verbatimAfter(first);
  if (verbatim) {
    reader.rest = text.slice(first.length);
    const { ranOut } = reader, lines = reader.takeUntil(verbatim.isEnd).map(({ text }) => text);
    if (verbatim.kind === "typing") {
      reader.ranOut = ranOut;
      return { kind: "ex", text: [first, ...lines].join("\n") };
    }
    return { kind: "mistake", error: foreignLanguage(`${first.trim()} starts another language`) };
  }
  // A command that is yet to be defined is taken to end before the rest of its block.
  const length = /[|\n]/.test(text) ? measure(text) ?? BEFORE_BOUND.exec(text)?.index : undefined;
  reader.rest = text.slice(length ?? text.length);
  return { kind: "ex", text: text.slice(0, length) };
}

function parseKeyword(command: string, scanner: Scanner, reader: Reader): Simple | Bound {
  const takesBang = /^(?:unlet|(?:un)?lockvar|(?:del)?function)$/.test(command);
  const bang = takesBang && scanner.take("!");
  if (command === "function") return parseFunction(scanner, reader, bang);
  const parsed = parseArguments(command, scanner, reader, bang);
  // A heredoc has read on by itself.
  if (parsed.kind === "let" && parsed.isHeredoc) return parsed;
  if (!scanner.isAtEnd()) throw scanner.trailing();
  reader.rest = afterCommand(scanner.rest);
  return parsed;
}

function parseArguments(
  command: string,
  scanner: Scanner,
  reader: Reader,
  bang: boolean,
): Simple | Bound {
  const isBare = "|\n".includes(scanner.skipBlanks().next);
  switch (command) {
    case "let":
    case "const":
      return parseLet(scanner, reader);
    case "unlet":
      return { kind: "unlet", targets: parseTargets(scanner), bang };
    case "lockvar":
    case "unlockvar": {
      const depth = bang ? Infinity : Number(scanner.match(DEPTH)?.[0] ?? 2);
      return { kind: "lock", depth, targets: parseTargets(scanner) };
    }
    case "delfunction":
      return { kind: "delfunction", name: parseTarget(scanner), bang };
    case "call":
    case "defer":
      return parseCall(command, scanner);
    case "eval":
    case "throw":
      if (isBare) throw new UserError("Argument required", 471);
      return { kind: command, value: parseExpression(scanner) };
    case "return":
      return {
        kind: command,
        value: isBare ? { kind: "constant", value: 0 } : parseExpression(scanner),
      };
    case "break":
    case "continue":
    case "finish":
      return { kind: command };
    case "if":
    case "elseif":
    case "while":
      return { kind: "bound", value: parseExpression(scanner) };
    case "for": {
      const target = parseDestination(scanner);
      if (!scanner.matchAhead(IN)) throw new UserError('Missing "in" after :for', 690);
      return { kind: "bound", target, value: parseExpression(scanner) };
    }
    case "catch":
      return scanner.isAtEnd() ? { kind: "bound" } : parseCatch(scanner);
    case "endfunction":
      throw new UserError(":endfunction not inside a function", 193);
  }
  if (BOUNDS.test(command)) return { kind: "bound" };
  const values: Expression[] = [];
  while (!"|\n".includes(scanner.skipBlanks().next)) values.push(parseExpression(scanner));
  return { kind: "values", values };
}

function parseCall(command: "call" | "defer", scanner: Scanner): Simple {
  if (scanner.isAtEnd()) throw new UserError("Argument required", 471);
  const { rest } = scanner, value = parseExpression(scanner);
  if (value.kind === "call" && command === "defer") return { kind: "defer", call: value };
  if (rest.includes("(") && command === "call") return { kind: "eval", value };
  throw new UserError(`Missing parentheses: ${rest}`, 107);
}

function parseCatch(scanner: Scanner): Bound {
  const { pattern, rest } = splitPattern(scanner.rest.slice(1), scanner.next);
  if (rest === undefined) throw new UserError(`Missing delimiter after: ${scanner.rest}`, 654);
  scanner.at = scanner.text.length - rest.length;
  return { kind: "bound", pattern };
}

function parseTargets(scanner: Scanner): Target[] {
  const targets: Target[] = [];
  while (!scanner.isAtEnd()) targets.push(parseTarget(scanner));
  if (targets.length === 0) throw new UserError("Argument required", 471);
  return targets;
}

function parseDestination(scanner: Scanner): Target | Unpacking {
  if (!scanner.take("[")) return parseTarget(scanner);
  const targets = [parseTarget(scanner)];
  while (scanner.skipBlanks().take(",")) targets.push(parseTarget(scanner));
  const hasRest = scanner.take(";");
  if (hasRest) targets.push(parseTarget(scanner));
  scanner.expect("]", 475);
  return { kind: "unpacking", targets, hasRest };
}

function parseLet(scanner: Scanner, reader: Reader): Simple {
  if (scanner.isAtEnd()) return { kind: "variables", shown: [] };
  const { at } = scanner, target = parseDestination(scanner);
  const [assignment, sign, heredoc] = scanner.matchAhead(ASSIGNMENT) ?? [];
  if (!assignment) {
    scanner.at = at;
    return { kind: "variables", shown: parseTargets(scanner) };
  }
  const operator = sign?.[0] as Arithmetic | undefined;
  if (!heredoc) return { kind: "let", target, operator, value: parseExpression(scanner) };
  return { kind: "let", target, operator, value: parseHeredoc(scanner, reader), isHeredoc: true };
}
