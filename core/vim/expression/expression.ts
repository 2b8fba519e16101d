/** The expression language of `\=` and the `=` register, compiled to closures. */

import { UserError } from "../../base/user_error.ts";
import { keysToText, parseKeys } from "../../engine/keys/key.ts";
import { editorFunctions } from "./editor_functions.ts";
import type { Builtin, Environment, Expression } from "./environment.ts";
import { listFunctions } from "./list_functions.ts";
import { numberFunctions } from "./number_functions.ts";
import { arithmetic, compare, itemAt, itemsBetween } from "./operators.ts";
import { stringFunctions } from "./string_functions.ts";
import { fromBoolean, isTrue, toInteger, toNumber, type Value } from "./value.ts";

const MAX_DEPTH = 200;

const ESCAPES: Readonly<Record<string, string>> = {
  b: "\b",
  e: "\x1b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
};

/** Throws a UserError for a mistake in `source`; so does the result, for one in the values. */
export function compileExpression(source: string): Expression {
  return new Parser(source).whole();
}

/** Expressions that follow one another, as after `:echo`. */
export function compileExpressions(source: string): Expression[] {
  return new Parser(source).several();
}

/** The text of a string in double quotes (`:help expr-quote`). */
function unescape(quoted: string): string {
  const shape =
    /\\([xX][\da-fA-F]{1,2}|u[\da-fA-F]{1,4}|U[\da-fA-F]{1,8}|[0-7]{1,3}|<[\w-]+[^\s>]?>|.)/gs;
  return quoted.replace(shape, (_, name: string) => {
    if (name[0] === "<") return keysToText(parseKeys(name));
    if (!/^(\d|[xXuU].)/.test(name)) return ESCAPES[name] ?? name;
    const code = /^\d/.test(name) ? parseInt(name, 8) : parseInt(name.slice(1), 16);
    return code <= 0x10ffff ? String.fromCodePoint(code) : name;
  });
}

function builtinNamed(name: string): Builtin {
  const table = [stringFunctions, listFunctions, numberFunctions, editorFunctions]
    .find((functions) => Object.hasOwn(functions, name));
  if (!table) throw new UserError(`Unknown function: ${name}`);
  return table[name];
}

function variable(name: string, { item }: Environment): Value {
  if (name === "v:true" || name === "v:false") return fromBoolean(name === "v:true");
  if (item && (name === "v:val" || name === "v:key")) return name === "v:val" ? item.val : item.key;
  throw new UserError(`Undefined variable: ${name}`);
}

function optionValue(value: string | number | boolean): Value {
  return typeof value === "string" ? value : BigInt(value);
}

function constant(value: Value): Expression {
  return () => value;
}

class Parser {
  private at = 0;
  private depth = 0;

  constructor(private readonly source: string) {}

  whole(): Expression {
    const expression = this.conditional();
    if (!this.take(/^$/)) this.fail("an operator");
    return expression;
  }

  several(): Expression[] {
    const expressions: Expression[] = [];
    while (!this.take(/^$/)) expressions.push(this.conditional());
    return expressions;
  }

  /** Skips blanks and takes what `shape`, which starts with `^`, matches. */
  private take(shape: RegExp): string[] | null {
    const rest = this.source.slice(this.at).trimStart(), found = shape.exec(rest);
    if (found) this.at = this.source.length - rest.length + found[0].length;
    return found;
  }

  private fail(expected: string): never {
    const rest = this.source.slice(this.at).trim();
    throw new UserError(
      `Invalid expression: expected ${expected} at ${rest ? `"${rest}"` : "the end"}`,
    );
  }

  private expect(sign: string): void {
    if (!this.take(new RegExp(`^\\${sign}`))) this.fail(sign);
  }

  private conditional(): Expression {
    if (++this.depth > MAX_DEPTH) throw new UserError("The expression is nested too deeply");
    let result = this.either();
    if (this.take(/^\?/)) {
      const test = result, yes = this.conditional();
      this.expect(":");
      const no = this.conditional();
      result = (e) => isTrue(test(e)) ? yes(e) : no(e);
    }
    this.depth--;
    return result;
  }

  /** Operands joined from left to right by the operators that `shape` matches. */
  private chain(
    shape: RegExp,
    operand: () => Expression,
    join: (operator: string, a: Expression, b: Expression) => Expression,
  ): Expression {
    let left = operand();
    for (let found = this.take(shape); found; found = this.take(shape)) {
      left = join(found[0], left, operand());
    }
    return left;
  }

  private either(): Expression {
    return this.chain(
      /^\|\|/,
      () => this.both(),
      (_, a, b) => (e) => fromBoolean(isTrue(a(e)) || isTrue(b(e))),
    );
  }

  private both(): Expression {
    return this.chain(
      /^&&/,
      () => this.comparison(),
      (_, a, b) => (e) => fromBoolean(isTrue(a(e)) && isTrue(b(e))),
    );
  }

  private comparison(): Expression {
    const a = this.sum(), operator = this.take(/^(?:[=!][=~]|[<>]=?)[#?]?/)?.[0];
    if (!operator) return a;
    const b = this.sum();
    return (e) => fromBoolean(compare(operator, a(e), b(e), e.patterns));
  }

  private sum(): Expression {
    const join = (operator: string, a: Expression, b: Expression): Expression => (e) =>
      arithmetic(operator, a(e), b(e));
    const product = (): Expression => this.chain(/^[*/%]/, () => this.unary(), join);
    return this.chain(/^(?:[-+]|\.\.?)/, product, join);
  }

  private unary(): Expression {
    const signs = [...this.take(/^[-+!\s]*/)![0].replace(/\s/g, "")];
    const apply = (operand: Expression, sign: string): Expression => (e) =>
      sign === "!" ? fromBoolean(!isTrue(operand(e))) : arithmetic(sign, 0n, operand(e));
    return signs.reduceRight(apply, this.postfix());
  }

  private postfix(): Expression {
    for (let value = this.primary();;) {
      const method = this.take(/^->(\w+)\(/)?.[1];
      if (method) value = this.call(method, [value]);
      else if (this.take(/^\[/)) value = this.subscript(value);
      else return value;
    }
  }

  private subscript(value: Expression): Expression {
    const first = this.take(/^(?=:)/) ? constant(0n) : this.conditional();
    const ranged = this.take(/^:/);
    const last = !ranged || this.take(/^(?=\])/) ? constant(-1n) : this.conditional();
    this.expect("]");
    if (!ranged) return (e) => itemAt(value(e), toInteger(first(e)));
    return (e) => itemsBetween(value(e), toInteger(first(e)), toInteger(last(e)));
  }

  private items(closer: string): Expression[] {
    const items: Expression[] = [];
    while (!this.take(/^(?=[)\]])/)) {
      items.push(this.conditional());
      if (!this.take(/^,/)) break;
    }
    this.expect(closer);
    return items;
  }

  private call(name: string, leading: readonly Expression[]): Expression {
    const [min, max, run] = builtinNamed(name), args = [...leading, ...this.items(")")];
    if (args.length < min) throw new UserError(`Not enough arguments for ${name}()`);
    if (args.length > max) throw new UserError(`Too many arguments for ${name}()`);
    return (environment) =>
      run({ args: args.map((arg) => arg(environment)), environment, compile: compileExpression });
  }

  private literal(): Value | undefined {
    // In `1 . 2.3`, as in `1.2.3`, each dot joins strings.
    const joined = this.source.slice(0, this.at).trimEnd().endsWith(".");
    const float = joined ? null : this.take(/^\d+\.\d+(?:e[-+]?\d+)?(?![\w.])/i);
    if (float) return Number(float[0]);
    const number = this.take(/^(?:0x[\da-f]+|0b[01]+|0o[0-7]+|\d+)/i);
    if (number) return toNumber(number[0]);
    const single = this.take(/^'((?:[^']|'')*)'/);
    if (single) return single[1].replaceAll("''", "'");
    const double = this.take(/^"((?:[^"\\]|\\.)*)"/s);
    return double ? unescape(double[1]) : undefined;
  }

  private primary(): Expression {
    const literal = this.literal();
    if (literal !== undefined) return constant(literal);
    const [, sign, register, option, name, opened] =
      this.take(/^(?:([([])|@(.)|&(?:[lg]:)?(\w+)|((?:\w:)?\w+)(\s*\()?)/) ?? this.fail("a value");
    if (register) return (e) => e.register(register === "@" ? '"' : register);
    if (option) return (e) => optionValue(e.option(option));
    if (name) return opened ? this.call(name, []) : (e) => variable(name, e);
    if (sign === "[") {
      const items = this.items("]");
      return (e) => items.map((item) => item(e));
    }
    const inner = this.conditional();
    this.expect(")");
    return inner;
  }
}
