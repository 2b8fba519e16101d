import type { Shape, State } from "../../engine/state.ts";
import { digraph, ownDigraphs } from "../insert/digraphs.ts";
import type { Entry, Input, Operator } from "../../engine/keys/entry.ts";
import { CTRL_C, ENTER, ESC, isCharacter, type Key } from "../../engine/keys/key.ts";
import {
  activeEntry,
  type Bound,
  continues,
  descend,
  type KeyTree,
} from "../../engine/keys/key_tree.ts";
import { type Command, onSelection } from "../memory/command.ts";
import { wholeLines } from "../motions/line.ts";
import { isRegisterName } from "../memory/registers.ts";

export type Parsed =
  | { readonly kind: "complete"; readonly command: Command }
  | Unfinished
  | { readonly kind: "cancelled" | "invalid" };

interface Unfinished {
  readonly kind: "unfinished";
  readonly awaits: "command" | "operand" | "register" | "argument";
  /** The keys that could follow, in the middle of a name such as `g…`. */
  readonly tree?: KeyTree;
  /** A count is being typed. */
  readonly counting?: boolean;
  /** The argument is a character of the text, and no name. */
  readonly isText?: boolean;
  /** The `v`, `V` or Ctrl-V that was typed after the operator. */
  readonly forced?: Shape;
}

type Stop = Exclude<Parsed, { kind: "complete" }>;

const MAX_COUNT = 999_999_999;
const INVALID: Stop = { kind: "invalid" };
const FORCED_SHAPES: Readonly<Record<Key, Shape>> = { v: "char", V: "line", "\x16": "block" };
const CTRL_W = "\x17";
const CTRL_K = "\x0b";

/** Reads `["x][count] operator [count] motion` and its shorter forms from the start of `keys`. */
export function parseCommand(state: State, keys: readonly Key[]): Parsed {
  const parsed = new Parser(state, keys).command();
  const last = keys[keys.length - 1];
  return parsed.kind === "invalid" && (last === ESC || last === CTRL_C)
    ? { kind: "cancelled" }
    : parsed;
}

/** The count, register and operator among the keys of an unfinished command. */
export function typedSoFar(state: State): [Input, Operator | undefined] {
  const parser = new Parser(state, state.pending);
  parser.command();
  return parser.soFar();
}

function isStop(result: Stop | Bound | string): result is Stop {
  return typeof result !== "string" && !("entry" in result);
}

class Parser {
  #next = 0;
  #count = 1;
  #hasCount = false;
  /** The number in `z5<CR>`, which is its argument, and in `z5l` or `<C-w>5+`, where it is a count. */
  #inner = "";
  #register: string | undefined;
  #operator: Operator | undefined;

  constructor(readonly state: State, readonly keys: readonly Key[]) {}

  command(): Parsed {
    let counting = this.#readCount();
    while (this.keys[this.#next] === '"') {
      const name = this.keys[this.#next + 1];
      if (name === undefined) return { kind: "unfinished", awaits: "register" };
      if (!isRegisterName(name)) return INVALID;
      this.#register = name;
      this.#next += 2;
      counting = this.#readCount();
    }
    const visual = this.state.mode.kind === "visual";
    const bound = this.#readEntry(visual ? "visual" : "normal", "command", counting);
    if (isStop(bound)) return bound;
    if (bound.kind === "operator" && !visual) return this.#operation(bound);
    const isHeight = bound.keys[0] === "z" && bound.keys[1] === ENTER;
    if (this.#inner !== "" && !isHeight) {
      if (bound.keys[0] === "z" && !/^(?:[hl]|<Left>|<Right>)$/.test(bound.keys[1])) return INVALID;
      this.#count = Math.min(this.#count * Math.max(1, Number(this.#inner)), MAX_COUNT);
      this.#hasCount = true;
    }
    const argument = isHeight ? this.#inner : this.#readArgument(bound.entry);
    if (isStop(argument)) return argument;
    return { kind: "complete", command: simpleCommand(bound, this.#input(argument)) };
  }

  soFar(): [Input, Operator | undefined] {
    return [this.#input(""), this.#operator];
  }

  #operation({ entry: operator, keys }: Extract<Bound, { kind: "operator" }>): Parsed {
    this.#operator = operator;
    let counting = this.#readCount();
    let forced: Shape | undefined;
    while (Object.hasOwn(FORCED_SHAPES, this.keys[this.#next] ?? "")) {
      forced = FORCED_SHAPES[this.keys[this.#next++]];
      counting = this.#readCount();
    }
    const bound: Bound | Stop =
      this.#take(keys) || (!operator.undoubled && this.#take(keys.slice(-1)))
        ? { kind: "motion", entry: wholeLines, keys }
        : this.#readEntry("pending", "operand", counting);
    if (isStop(bound)) return bound.kind === "unfinished" ? { ...bound, forced } : bound;
    if (bound.kind !== "motion" && bound.kind !== "object") return INVALID;
    const own = this.#readArgument(bound.entry);
    if (isStop(own)) return own;
    const argument = this.#readArgument(operator);
    if (isStop(argument)) return argument;
    const operand = bound.kind === "motion"
      ? { kind: bound.kind, motion: bound.entry }
      : { kind: bound.kind, object: bound.entry };
    const input = this.#input(own);
    return {
      kind: "complete",
      command: { kind: "operation", operator, operand, forced, argument, input },
    };
  }

  #input(argument: string): Input {
    return { count: this.#count, hasCount: this.#hasCount, register: this.#register, argument };
  }

  #take(keys: readonly Key[]): boolean {
    const found = keys.every((key, index) => this.keys[this.#next + index] === key);
    if (found) this.#next += keys.length;
    return found;
  }

  /** Counts multiply, as in `2d3w`. Gives whether there was one here. */
  #readCount(): boolean {
    let count = 0;
    for (; this.#next < this.keys.length; this.#next++) {
      const key = this.keys[this.#next];
      if (key === "<Del>" && count > 0) count = Math.floor(count / 10);
      else if (key.length !== 1 || key > "9" || key < (count > 0 ? "0" : "1")) break;
      else count = Math.min(count * 10 + Number(key), MAX_COUNT);
    }
    if (count === 0) return false;
    this.#count = this.#count >= Math.floor(MAX_COUNT / count) ? MAX_COUNT : this.#count * count;
    return this.#hasCount = true;
  }

  /** The longest name wins. A shorter one stands only if it takes the keys after it, as `d` does. */
  #readEntry(
    table: "normal" | "visual" | "pending",
    awaits: "command" | "operand",
    counting: boolean,
  ): Bound | Stop {
    const { state, keys } = this;
    let tree: KeyTree | undefined = state.registry.keys(table);
    let shorter: Bound | undefined;
    let afterShorter = 0;
    for (let index = this.#next; tree; index++) {
      if (index === keys.length) {
        if (index === this.#next) return { kind: "unfinished", awaits, counting };
        const operand = shorter?.kind === "operator" && table === "normal" &&
          index === afterShorter;
        if (operand) this.#operator = shorter?.entry as Operator;
        return { kind: "unfinished", awaits: operand ? "operand" : awaits, tree };
      }
      const takesNumber = table !== "pending" && index > this.#next &&
        (keys[this.#next] === "z" || keys[this.#next] === CTRL_W);
      if (takesNumber && /^(?:\d|<Del>)$/.test(keys[index])) {
        const digits = this.#inner;
        this.#inner = keys[index] === "<Del>" ? digits.slice(0, -1) : digits + keys[index];
        continue;
      }
      tree = descend(state, tree, keys[index]);
      const bound = tree && activeEntry(state, tree);
      if (!tree || !bound) continue;
      if (!continues(state, tree)) {
        this.#next = index + 1;
        return bound;
      }
      if (bound.kind === "operator" || bound.entry.argument) {
        [shorter, afterShorter] = [bound, index + 1];
      }
    }
    this.#next = afterShorter;
    return shorter ?? INVALID;
  }

  #readArgument({ argument }: Entry): string | Stop {
    if (argument === undefined) return "";
    const first = argument === "name" ? this.#readKey(false) : this.#readCharacter();
    if (isStop(first) || argument !== "two characters") return first;
    const second = this.#readCharacter();
    return isStop(second) ? second : first + second;
  }

  #readCharacter(): string | Stop {
    const key = this.#readKey();
    if (key !== CTRL_K) return key;
    const first = this.#readKey();
    const second = isStop(first) ? first : this.#readKey();
    return isStop(first) || isStop(second)
      ? second
      : digraph(first, second, ownDigraphs.get(this.state));
  }

  #readKey(isText: boolean = true): string | Stop {
    const key = this.keys[this.#next++];
    if (key === undefined) return { kind: "unfinished", awaits: "argument", isText };
    return isCharacter(key) && key !== ESC && key !== CTRL_C ? key : INVALID;
  }
}

function simpleCommand(bound: Bound, input: Input): Command {
  switch (bound.kind) {
    case "binding":
      return { kind: "binding", binding: bound.entry, input };
    case "motion":
      return { kind: "motion", motion: bound.entry, input };
    case "object":
      return { kind: "object", object: bound.entry, input };
    case "operator":
      return onSelection(bound.entry, input);
  }
}
