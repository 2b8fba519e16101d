/** What the parser makes of a script. A mistake is a node too: it counts only if it is reached. */
import type { UserError } from "../../../base/user_error.ts";
import type { Value } from "../../../base/values/value.ts";

/** Has several parts, or an expression among them, if it is written with braces. */
export interface Name {
  readonly kind: "name";
  readonly parts: readonly (string | Expression)[];
}

export type Arithmetic = "+" | "-" | "*" | "/" | "%" | "." | "<<" | ">>";
export type Comparison = "==" | "!=" | ">" | ">=" | "<" | "<=" | "=~" | "!~" | "is" | "isnot";
export type Reach = "both" | "local" | "global";

export type Subscript =
  | { readonly kind: "index"; readonly base: Expression; readonly index: Expression }
  | {
    readonly kind: "slice";
    readonly base: Expression;
    readonly from: Expression | undefined;
    readonly to: Expression | undefined;
  }
  /** `a.b`: a key if `a` turns out to be a dictionary, and otherwise a concatenation. */
  | { readonly kind: "dot"; readonly base: Expression; readonly key: string };

/** What can be assigned to. */
export type Target =
  | Name
  | Subscript
  | { readonly kind: "option"; readonly name: string; readonly reach: Reach }
  | { readonly kind: "register"; readonly name: string }
  | { readonly kind: "environment"; readonly name: string };

export interface Application {
  readonly kind: "call";
  readonly base: Expression;
  readonly args: readonly Expression[];
}

/** `base->callee(args)` */
export interface Method {
  readonly kind: "method";
  readonly base: Expression;
  readonly callee: Expression;
  readonly args: readonly Expression[];
}

interface Pair {
  readonly left: Expression;
  readonly right: Expression;
}

export type Expression =
  | Target
  | Application
  | Method
  | { readonly kind: "mistake"; readonly error: UserError }
  | { readonly kind: "constant"; readonly value: Value }
  | { readonly kind: "blob"; readonly bytes: readonly number[] }
  | { readonly kind: "list" | "interpolation"; readonly items: readonly Expression[] }
  /** Keys and values take turns. */
  | { readonly kind: "dictionary"; readonly items: readonly Expression[] }
  | { readonly kind: "group"; readonly inner: Expression }
  | { readonly kind: "unary"; readonly operator: "!" | "-" | "+"; readonly operand: Expression }
  | Pair & { readonly kind: "arithmetic"; readonly operator: Arithmetic }
  | Pair & {
    readonly kind: "comparison";
    readonly operator: Comparison;
    /** Left to 'ignorecase' unless `#` or `?` follows the operator. */
    readonly ignoreCase: boolean | undefined;
  }
  | Pair & { readonly kind: "logical"; readonly operator: "&&" | "||" | "??" }
  | Pair & { readonly kind: "choice"; readonly condition: Expression }
  | { readonly kind: "lambda"; readonly parameters: readonly string[]; readonly body: Expression };

/** `[a, b; rest]` */
export interface Unpacking {
  readonly kind: "unpacking";
  readonly targets: readonly Target[];
  readonly hasRest: boolean;
}

export interface Line {
  readonly number: number;
  readonly text: string;
}

export interface FunctionSyntax {
  readonly parameters: readonly string[];
  /** Those of the last parameters. */
  readonly defaults: readonly Expression[];
  readonly takesMore: boolean;
  readonly flags: readonly string[];
  /** What stands between the parentheses. */
  readonly signature: string;
  readonly line: number;
  readonly body: readonly Line[];
}

/** Where a statement stands, and the full name of its command. */
export interface Origin {
  readonly line: number;
  readonly command: string;
}

export type Block = readonly Statement[];

export interface Branch extends Origin {
  /** None for `:else`. */
  readonly condition: Expression | undefined;
  readonly body: Block;
}

export interface Catch extends Origin {
  readonly pattern: string | undefined;
  readonly body: Block;
}

/** A statement that holds no others. */
export type Simple =
  | { readonly kind: "ex"; readonly text: string }
  | { readonly kind: "mistake"; readonly error: UserError }
  | {
    readonly kind: "let";
    readonly target: Target | Unpacking;
    readonly operator: Arithmetic | undefined;
    readonly value: Expression;
    readonly isHeredoc?: true;
  }
  | { readonly kind: "variables"; readonly shown: readonly Expression[] }
  | { readonly kind: "unlet"; readonly targets: readonly Target[]; readonly bang: boolean }
  | { readonly kind: "lock"; readonly targets: readonly Target[]; readonly depth: number }
  | { readonly kind: "eval" | "throw" | "return"; readonly value: Expression }
  | { readonly kind: "defer"; readonly call: Application }
  /** `:execute` and the `:echo` family. */
  | { readonly kind: "values"; readonly values: readonly Expression[] }
  | { readonly kind: "break" | "continue" | "finish" }
  | {
    readonly kind: "function";
    readonly name: Target;
    readonly bang: boolean;
    readonly syntax: FunctionSyntax;
  }
  | { readonly kind: "functions"; readonly name?: Target; readonly pattern?: string }
  | { readonly kind: "delfunction"; readonly name: Target; readonly bang: boolean };

export type Compound =
  | { readonly kind: "if"; readonly branches: readonly Branch[] }
  | { readonly kind: "while"; readonly condition: Expression; readonly body: Block }
  | {
    readonly kind: "for";
    readonly target: Target | Unpacking;
    readonly items: Expression;
    readonly body: Block;
  }
  | {
    readonly kind: "try";
    readonly body: Block;
    /** The mistake of a block that the body leaves open, if it does. */
    readonly unclosed: Block;
    readonly catches: readonly Catch[];
    readonly cleanUp: Block;
  };

export type Statement = Origin & (Simple | Compound);
