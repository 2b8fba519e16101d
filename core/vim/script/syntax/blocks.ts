/** Puts a script's commands together into statements. */
import { UserError } from "../../../base/user_error.ts";
import { type Bound, type Command, type Measure, parseCommand } from "./command.ts";
import type { Reader } from "./reader.ts";
import type { Block, Branch, Catch, Origin, Statement } from "./tree.ts";

type Opening = Origin & Bound;

/** What may end a part of each block, the closing keyword last, and the error for its absence. */
const BLOCKS: Readonly<
  Record<string, { readonly ends: readonly string[]; readonly code: number }>
> = {
  if: { ends: ["elseif", "else", "endif"], code: 171 },
  while: { ends: ["endfor", "endwhile"], code: 170 },
  for: { ends: ["endwhile", "endfor"], code: 170 },
  try: { ends: ["catch", "finally", "endtry"], code: 600 },
};

const STRAYS: Readonly<Record<string, readonly [opening: string, code: number]>> = {
  elseif: ["if", 582],
  else: ["if", 581],
  endif: ["if", 580],
  endwhile: ["while", 588],
  endfor: ["for", 588],
  catch: ["try", 603],
  finally: ["try", 606],
  endtry: ["try", 602],
};

const MAX_DEPTH = 50;

function mistake({ line, command }: Origin, message: string, code: number): Statement {
  return { kind: "mistake", line, command, error: new UserError(message, code) };
}

export class Parser {
  /** The keywords of the blocks that are being read. */
  readonly #open: string[] = [];
  /** A keyword that has ended an inner block, and belongs to an outer one. */
  #held: Opening | undefined;

  constructor(private readonly reader: Reader, private readonly measure: Measure) {}

  /** The statements that start on the next line. */
  parseLine(): Statement[] {
    const statements: Statement[] = [];
    do {
      const text = this.reader.takeCommands();
      const command = text === undefined ? text : parseCommand(text, this.reader, this.measure);
      if (command) statements.push(...this.#complete(command));
    } while (this.reader.rest !== "");
    return statements;
  }

  parseAll(): Statement[] {
    const statements: Statement[] = [];
    while (!this.reader.isDone) statements.push(...this.parseLine());
    return statements;
  }

  #next(): Command | undefined {
    const held = this.#held;
    if (held) return this.#held = undefined, held;
    for (let text; (text = this.reader.takeCommands()) !== undefined;) {
      const command = parseCommand(text, this.reader, this.measure);
      if (command) return command;
    }
  }

  /** The statement that starts with `command`, and after it any mistake in how it is closed. */
  #complete(command: Command): Block {
    if (command.kind !== "bound") return [command];
    const block = BLOCKS[command.command];
    if (!block) {
      const [opening, code] = STRAYS[command.command];
      return [mistake(command, `:${command.command} without :${opening}`, code)];
    }
    if (this.#open.length === MAX_DEPTH) return [mistake(command, "Blocks nest too deep", 579)];
    this.#open.push(command.command);
    const parts: (readonly [Opening, Block])[] = [];
    let opening: Opening | undefined = command;
    while (opening && !opening.command.startsWith("end")) {
      const body: Statement[] = [];
      parts.push([opening, body]);
      opening = this.#fill(body, block.ends);
    }
    this.#open.pop();
    const closing = block.ends.at(-1), statement = compound(parts);
    if (opening?.value?.kind === "mistake") return [statement, { ...opening, ...opening.value }];
    if (opening?.command === closing) return [statement];
    if (!opening && !this.#held && this.reader.isOneLine) return [statement];
    const origin = opening ?? this.#held ?? { line: this.reader.number, command: "" };
    return [statement, mistake(origin, `Missing :${closing}`, block.code)];
  }

  /** Reads statements into `body`, and gives the one of `ends` that follows them, if any does. */
  #fill(body: Statement[], ends: readonly string[]): Opening | undefined {
    for (let command; (command = this.#next());) {
      const name = command.command;
      if (command.kind === "bound" && ends.includes(name)) return command;
      const isOuter = /^(?:end[wft]|catch|finally)/.test(name) &&
        this.#open.some((open) => BLOCKS[open].ends.includes(name));
      if (command.kind === "bound" && isOuter) return void (this.#held = command);
      body.push(...this.#complete(command));
    }
  }
}

function isUnclosed(last: Statement | undefined): boolean {
  return last?.kind === "mistake" && BLOCKS.try.ends.includes(last.command);
}

function compound(parts: readonly (readonly [Opening, Block])[]): Statement {
  const [[{ line, command, value, target }, body], ...others] = parts;
  const final = parts.findIndex(([{ command }]) => command === "else" || command === "finally");
  const extra = final < 0 ? undefined : parts[final + 1]?.[0];
  if (extra) {
    const code = { else: 583, elseif: 584, catch: 604 }[extra.command] ?? 607;
    return mistake(extra, `:${extra.command} after :${parts[final][0].command}`, code);
  }
  if (command === "if") {
    const branches = parts.map(([{ line, command, value }, body]): Branch => (
      { line, command, condition: value, body }
    ));
    return { kind: "if", line, command, branches };
  }
  if (command !== "try") {
    return target
      ? { kind: "for", line, command, target, items: value!, body }
      : { kind: "while", line, command, condition: value!, body };
  }
  // A block that is left open within the `:try` is an error that no `:catch` of it takes.
  const catches = others.filter(([{ command }]) => command === "catch")
    .flatMap(([{ line, command, pattern, value }, body]): Catch[] => {
      const wrong = value?.kind === "mistake" ? [{ ...value, line, command }] : undefined;
      const clause = { line, command, pattern, body: wrong ?? body };
      return isUnclosed(body.at(-1))
        ? [clause, { ...clause, pattern: undefined, body: body.slice(-1) }]
        : [clause];
    });
  const cleanUp = final < 0 ? [] : parts[final][1], unclosed = body.slice(-1).filter(isUnclosed);
  return {
    kind: "try",
    line,
    command,
    body: body.slice(0, body.length - unclosed.length),
    unclosed,
    catches,
    cleanUp,
  };
}
