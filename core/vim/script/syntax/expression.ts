/** Parses expressions (`:help expression-syntax`). Each function throws a `UserError` for a mistake. */
import { UserError } from "../../../base/user_error.ts";
import { parseNumeral, parseString } from "./literals.ts";
import { Scanner } from "./scanner.ts";
import type { Arithmetic, Comparison, Expression, Name, Subscript, Target } from "./tree.ts";

const OR = /\|\|/y, AND = /&&/y, SHIFT = /<<|>>/y, PRODUCT = /[*/%]/y;
const SUM = /[-+](?!=)|\.\.?(?![.=])/y;
const COMPARISON = /([=!][=~]|[<>]=?|is(?:not)?(?!\w))([#?]?)/y;
const QUESTION = /\?\??/y, ARROW = /->/y, OPENING = /\(/y;
const NAME_START = /<(?:SID|SNR)>[\w#]*|[gbwtslav]:[\w#]*|[a-zA-Z_][\w#]*/y, NAME_REST = /[\w#:]+/y;
const LOWER_SID = /<sid>/iy;
/** In `a.s:b`, `a.b#c` and `a.b{c}`, the dot can only be the operator. */
const KEY = /\.(?![gbwtslav]:[\w{])(\w+)(?![\w#{])/y;
const OPTION = /&(?:([gl]):)?(t_..|[a-z]+)/iy, REGISTER = /@(.?)/suy;
const ENVIRONMENT = /\$(?:(\w+)|\{(\w+)\})/y;
const LAMBDA = /\{([\w., \t]*)->/y, LITERAL_KEY = /[\w-]+/y;

/** The whole of `text` as one expression. */
export function parseWhole(text: string): Expression {
  const scanner = new Scanner(text), expression = parseExpression(scanner);
  if (!/^\s*(?:".*)?$/s.test(scanner.rest)) throw scanner.skipBlanks().trailing();
  return expression;
}

const MAX_DEPTH = 300;

export function parseExpression(scanner: Scanner): Expression {
  if (++scanner.depth > MAX_DEPTH) throw new UserError("The expression is nested too deeply", 1169);
  const expression = parseChoice(scanner);
  scanner.depth--;
  return expression;
}

function parseChoice(scanner: Scanner): Expression {
  const condition = parseOr(scanner), mark = scanner.matchAhead(QUESTION)?.[0];
  if (!mark) return condition;
  const left = parseExpression(scanner);
  if (mark === "??") return { kind: "logical", operator: mark, left: condition, right: left };
  scanner.expect(":", 109);
  return { kind: "choice", condition, left, right: parseExpression(scanner) };
}

function parseOr(scanner: Scanner): Expression {
  let left = parseAnd(scanner);
  while (scanner.matchAhead(OR)) {
    left = { kind: "logical", operator: "||", left, right: parseAnd(scanner) };
  }
  return left;
}

function parseAnd(scanner: Scanner): Expression {
  let left = parseComparison(scanner);
  while (scanner.matchAhead(AND)) {
    left = { kind: "logical", operator: "&&", left, right: parseComparison(scanner) };
  }
  return left;
}

function parseComparison(scanner: Scanner): Expression {
  const left = parseLevel(scanner, 0), [, operator, mark] = scanner.matchAhead(COMPARISON) ?? [];
  if (!operator) return left;
  const ignoreCase = mark ? mark === "?" : undefined, right = parseLevel(scanner, 0);
  return { kind: "comparison", operator: operator as Comparison, ignoreCase, left, right };
}

const LEVELS = [SHIFT, SUM, PRODUCT];

function parseLevel(scanner: Scanner, level: number, allowsFloat: boolean = true): Expression {
  if (level === LEVELS.length) return parseUnary(scanner, allowsFloat);
  let left = parseLevel(scanner, level + 1, allowsFloat);
  for (let found; (found = scanner.matchAhead(LEVELS[level]));) {
    const operator = (found[0] === ".." ? "." : found[0]) as Arithmetic;
    const right = parseLevel(scanner, level + 1, operator !== ".");
    left = { kind: "arithmetic", operator, left, right };
  }
  return left;
}

function parseUnary(scanner: Scanner, allowsFloat: boolean): Expression {
  const operator = scanner.skipBlanks().next;
  if (operator !== "!" && operator !== "-" && operator !== "+") {
    return parsePostfix(scanner, parsePrimary(scanner, allowsFloat));
  }
  scanner.at++;
  if (operator === "!" || !/\d/.test(scanner.skipBlanks().next)) {
    return { kind: "unary", operator, operand: parseUnary(scanner, allowsFloat) };
  }
  // A sign binds to a numeral before a method does: `-1->abs()`.
  const operand = parseNumeral(scanner, allowsFloat);
  return parsePostfix(scanner, { kind: "unary", operator, operand });
}

const NEVER_FUNCTIONS = ["constant", "interpolation", "option", "register", "environment", "unary"];

function parsePostfix(scanner: Scanner, base: Expression): Expression {
  for (;;) {
    const isPlain = NEVER_FUNCTIONS.includes(base.kind);
    const subscript = isPlain && scanner.next === "." ? undefined : parseSubscript(scanner, base);
    if (subscript) base = subscript;
    else if (base.kind === "name" ? scanner.matchAhead(OPENING) : !isPlain && scanner.take("(")) {
      base = { kind: "call", base, args: parseItems(scanner, ")", 116) };
    } else if (scanner.matchAhead(ARROW)) {
      const callee = scanner.skipBlanks().next === "("
        ? parsePrimary(scanner, true)
        : parseLambda(scanner) ?? parseTarget(scanner);
      if (!scanner.take("(")) throw new UserError(`Missing ( after ->: ${scanner.text}`, 107);
      base = { kind: "method", base, callee, args: parseItems(scanner, ")", 116) };
    } else return base;
  }
}

function parseSubscript(scanner: Scanner, base: Expression): Subscript | undefined {
  const key = scanner.next === "." ? scanner.match(KEY)?.[1] : undefined;
  if (key !== undefined) return { kind: "dot", base, key };
  if (!scanner.take("[")) return undefined;
  const from = scanner.skipBlanks().next === ":" ? undefined : parseExpression(scanner);
  const isSlice = scanner.skipBlanks().take(":");
  const to = isSlice && scanner.skipBlanks().next !== "]" ? parseExpression(scanner) : undefined;
  scanner.expect("]", 111);
  return from && !isSlice
    ? { kind: "index", base, index: from }
    : { kind: "slice", base, from, to };
}

function parseItems(scanner: Scanner, closing: string, code: number): Expression[] {
  const items: Expression[] = [];
  while (!scanner.skipBlanks().take(closing)) {
    if (scanner.next === "") scanner.expect(closing, code);
    items.push(parseExpression(scanner));
    if (scanner.skipBlanks().take(",")) continue;
    scanner.expect(closing, closing === "]" && scanner.next !== "" ? 696 : code);
    break;
  }
  return items;
}

function parsePrimary(scanner: Scanner, allowsFloat: boolean): Expression {
  const { next } = scanner;
  if (next >= "0" && next <= "9") return parseNumeral(scanner, allowsFloat);
  if (scanner.take("'") || scanner.take('"')) return parseString(scanner, next);
  if (scanner.take("$'") || scanner.take('$"')) {
    return parseString(scanner, scanner.text[scanner.at - 1], () => parseExpression(scanner));
  }
  if (scanner.take("[")) return { kind: "list", items: parseItems(scanner, "]", 697) };
  if (scanner.take("#{")) return parseDictionary(scanner, true);
  if (next === "{") return parseLambda(scanner) ?? parseBraces(scanner);
  if (!scanner.take("(")) return parseSigned(scanner) ?? parseName(scanner);
  const inner = parseExpression(scanner);
  scanner.expect(")", 110);
  return { kind: "group", inner };
}

function parseLambda(scanner: Scanner): Expression | undefined {
  const { at } = scanner, list = scanner.match(LAMBDA)?.[1].trim();
  const parameters = list?.split(/\s*,\s*/).filter((name) => name !== "" && name !== "...");
  if (!parameters?.every((name) => /^[a-zA-Z_]\w*$/.test(name))) return void (scanner.at = at);
  const body = parseExpression(scanner);
  scanner.expect("}", 451);
  return { kind: "lambda", parameters, body };
}

/** A dictionary, or a name that starts with an expression. */
function parseBraces(scanner: Scanner): Expression {
  const { at } = scanner;
  scanner.at++;
  if (scanner.skipBlanks().next === "}") return parseDictionary(scanner, false);
  const first = parseExpression(scanner);
  if (scanner.skipBlanks().next !== "}") return parseDictionary(scanner, false, first);
  scanner.at = at;
  return parseName(scanner);
}

function parseDictionary(scanner: Scanner, hasBareKeys: boolean, key?: Expression): Expression {
  const items: Expression[] = [];
  for (; key || !scanner.skipBlanks().take("}"); key = undefined) {
    const word = hasBareKeys ? scanner.match(LITERAL_KEY)?.[0] : undefined;
    if (scanner.next === "") scanner.expect("}", 723);
    items.push(key ?? (word ? { kind: "constant", value: word } : parseExpression(scanner)));
    scanner.expect(":", 720);
    items.push(parseExpression(scanner));
    if (scanner.skipBlanks().next !== "}") scanner.expect(",", 722);
  }
  return { kind: "dictionary", items };
}

/** An option, a register or an environment variable. */
function parseSigned(scanner: Scanner): Target | undefined {
  if (scanner.next === "@") {
    return { kind: "register", name: scanner.match(REGISTER)![1].replace(/^@?$/, '"') };
  }
  const variable = scanner.next === "$" ? scanner.match(ENVIRONMENT) : undefined;
  if (variable) return { kind: "environment", name: variable[1] ?? variable[2] };
  if (scanner.next !== "&") return undefined;
  const [, scope, name] = scanner.match(OPTION) ?? [];
  if (!name) throw new UserError(`Option name missing: ${scanner.rest}`, 112);
  return { kind: "option", name, reach: scope === "g" ? "global" : scope ? "local" : "both" };
}

function parseName(scanner: Scanner): Name {
  const parts: (string | Expression)[] = [];
  let word = scanner.match(LOWER_SID)
    ? `<SID>${scanner.match(NAME_REST)?.[0] ?? ""}`
    : scanner.match(NAME_START)?.[0];
  for (;; word = scanner.match(NAME_REST)?.[0]) {
    if (word) parts.push(word);
    if (!scanner.take("{")) break;
    parts.push(parseExpression(scanner));
    scanner.expect("}", 15);
  }
  if (parts.length > 0) return { kind: "name", parts };
  throw new UserError(`Invalid expression: "${scanner.rest || scanner.text.trim()}"`, 15);
}

/** A variable or a part of one, an option, a register or an environment variable. */
export function parseTarget(scanner: Scanner): Target {
  const signed = parseSigned(scanner.skipBlanks());
  if (signed) return signed;
  let target: Target = parseName(scanner);
  for (let part; (part = parseSubscript(scanner, target));) target = part;
  return target;
}
