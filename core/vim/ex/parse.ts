import type { NamedCommand, Registry } from "../../engine/registry.ts";
import { UserError } from "../../base/user_error.ts";
import { type Address, parseRange } from "./address.ts";

/** The first command of a line, taken apart. It does not depend on the text or the cursor. */
export interface ParsedCommand {
  readonly addresses: readonly Address[];
  /** Missing for a bare range, a comment or nothing at all. */
  readonly command: NamedCommand | undefined;
  readonly bang: boolean;
  readonly register: string | undefined;
  readonly count: number | undefined;
  readonly argument: string;
  /** What follows the `|`, if there is one. */
  readonly next: string | undefined;
}

const CACHED_LINES = 200;
const caches = new WeakMap<Registry, Map<string, ParsedCommand>>();

/** Remembers recent lines, since `:g` and macros run the same one many thousand times. */
export function parseCommand(registry: Registry, line: string): ParsedCommand {
  let cache = caches.get(registry);
  const known = cache?.get(line);
  if (known) return known;
  if (!cache || cache.size >= CACHED_LINES) caches.set(registry, cache = new Map());
  const parsed = parse(registry, line);
  cache.set(line, parsed);
  return parsed;
}

const named = new WeakMap<readonly NamedCommand[], Map<string, NamedCommand>>();

/** The command that `name` abbreviates. Of several, the one that demands most of it wins. */
export function findCommand({ commands }: Registry, name: string): NamedCommand | undefined {
  let known = named.get(commands);
  if (!known) named.set(commands, known = new Map());
  const found = known.get(name) ?? bestFit(commands, name);
  if (found) known.set(name, found);
  return found;
}

function bestFit(commands: readonly NamedCommand[], name: string): NamedCommand | undefined {
  let found: NamedCommand | undefined;
  let best = 0;
  for (const command of commands) {
    for (const { full, shortest } of command.spellings) {
      if (!full.startsWith(name) || !name.startsWith(shortest)) continue;
      const fit = full === name ? Infinity : command.isDefined ? 0 : shortest.length;
      if (fit >= best) [found, best] = [command, fit];
    }
  }
  return found;
}

/** Whether `name` is the start of several commands that scripts have defined, and none in full. */
export function isAmbiguous(registry: Registry, name: string): boolean {
  const command = findCommand(registry, name);
  if (!command?.isDefined || command.name === name) return false;
  return registry.commands.some((other) =>
    other !== command && other.isDefined && other.name.startsWith(name)
  );
}

/** A line up to the end of its first command's name. */
export interface Head {
  readonly addresses: readonly Address[];
  readonly name: string;
  readonly command: NamedCommand | undefined;
  readonly rest: string;
}

/** Names that run straight into their argument: `:ka`, `:sg`, `:dp`, `:Next2`. */
const RUN_ON =
  /^(?:[A-Z][a-zA-Z]*(?=\d)|k(?=[a-zA-Z]$)|s(?=[cgiIr][cegiInplr]*$)|d(?:e|el|ele|elet|elete)?(?=[lp]$))/;

/** For these, a `!` starts the argument: `:s!a!b!`, `:!!`. */
const OWN_BANG = /^(?:substitute|smagic|snomagic|!)$/;

export function parseHead(registry: Registry, line: string): Head {
  const { value: addresses, rest: afterRange } = parseRange(line.replace(/^[ \t:]+/, ""));
  const text = afterRange.replace(/^[ \t:]+/, "");
  const word =
    /^(?:[A-Z][a-zA-Z\d]*|(?:vim9|py3|python3)[a-z]*|[a-z][a-zA-Z]*|[^|"\n]|)/u.exec(text)?.[0] ??
      "";
  const name = findCommand(registry, word) ? word : RUN_ON.exec(word)?.[0] ?? word;
  return { addresses, name, command: findCommand(registry, name), rest: text.slice(name.length) };
}

function parse(registry: Registry, line: string): ParsedCommand {
  const { addresses, name, command: named, rest: tail } = parseHead(registry, line);
  // `:help :bar`: a range with nothing before the bar prints its lines.
  const command = name === "" && tail[0] === "|" ? findCommand(registry, "print") : named;
  if (name !== "" && !command) throw new UserError(`Not an editor command: ${line.trim()}`, 492);
  if (command?.isDefined && isAmbiguous(registry, name)) {
    throw new UserError(`Ambiguous use of a user-defined command: ${name}`, 464);
  }
  const bang = tail[0] === "!" && !OWN_BANG.test(command?.name ?? "");
  if (bang && !command?.bang) throw new UserError(`No ! allowed after :${command?.name}`, 477);
  if (command && addresses.length > 0 && !command.range) {
    throw new UserError(`No range allowed before :${command.name}`, 481);
  }
  let rest = skipBlanks(tail.slice(bang ? 1 : 0));
  const flagsFollow = command?.name === "delete" && /^[lp]/.test(tail);
  const register = command?.register && !flagsFollow ? registerAt(rest, command) : undefined;
  rest = skipBlanks(rest.slice(register?.length ?? 0));
  const digits = command?.count ? countAt(rest, command) : undefined;
  rest = skipBlanks(rest.slice(digits?.length ?? 0));
  const count = digits === undefined ? undefined : Number(digits);
  if (count === 0 && command?.range === "line") throw new UserError("Positive count required", 939);
  const [argument, after] = splitArgument(registry, command, bang, rest);
  return { addresses, command, bang, register, count, argument, next: nextCommand(after) };
}

function skipBlanks(text: string): string {
  return text.replace(/^[ \t]+/, "");
}

function registerAt(text: string, { count }: NamedCommand): string | undefined {
  return (count ? /^[a-zA-Z\-_+*]/ : /^[a-zA-Z0-9\-_+*.:/%#=]/).exec(text)?.[0];
}

/** `:b 2x` names a buffer, while `:d 2p` has a count. */
function countAt(text: string, { complete }: NamedCommand): string | undefined {
  return (complete === "buffer" ? /^\d+(?![^\s|])/ : /^\d+/).exec(text)?.[0];
}

/** The argument, and what is left of the line. */
function splitArgument(
  registry: Registry,
  command: NamedCommand | undefined,
  bang: boolean,
  text: string,
): [string, string] {
  const cut = (length: number): [string, string] => [text.slice(0, length), text.slice(length)];
  const kind = command?.argument;
  if (kind === undefined || (text[0] === '"' && (command?.count || command?.register))) {
    return cut(0);
  }
  if (typeof kind === "function") return cut(kind(text));
  if (kind === "rest" || (kind === "file" && isShellCommand(command, bang, text))) {
    return cut(text.length);
  }
  // A wrong command is reported when it is run, so that `:silent!` can hide that.
  if (kind === "command") return cut(commandLength(registry, text) ?? text.length);
  const namesFiles = kind === "file" || kind === "files";
  const [argument, after] = cut(lengthToBar(namesFiles ? withoutBackticks(text) : text));
  if (namesFiles) {
    return [withoutComment(unescapeBars(argument)).replace(/(?<![\\\x16])[ \t]+$/, ""), after];
  }
  return [unescapeBars(argument).replace(/(?<![\\\x16])[ \t]+$/, ""), after];
}

/** A `|` or `"` between backticks belongs to the command or expression there. */
function withoutBackticks(text: string): string {
  return text.replace(/(?<!\S)`[^`\n]*`/g, (span) => "_".repeat(span.length));
}

/** Unlike in Vim, a quote inside a name is part of it. */
function withoutComment(text: string): string {
  return text.slice(0, /(?:^|(?<!\\)\s)"(?:\s|[^"]*$)/.exec(withoutBackticks(text))?.index);
}

/** How much of `text` belongs to the command at its start; `undefined` if that command is wrong. */
export function commandLength(registry: Registry, text: string): number | undefined {
  try {
    const { command, argument, next } = parseCommand(registry, text);
    if (next !== undefined) return text.length - next.length - 1;
    const isWrong = command?.argument === "command" &&
      commandLength(registry, argument) === undefined;
    return isWrong ? undefined : text.length;
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

/** Whether the file argument of `:w !cmd` or `:r!cmd` is for the shell. */
export function isShellCommand(
  command: NamedCommand | undefined,
  bang: boolean,
  argument: string,
): boolean {
  return argument[0] === "!" || (bang && command?.name === "read");
}

/** How much of `text` comes before the first `|` that no backslash or Ctrl-V protects. */
export function lengthToBar(text: string): number {
  return /(?<![\\\x16])[|\n]/.exec(text)?.index ?? text.length;
}

export function unescapeBars(text: string): string {
  return text.replace(/[\\\x16]\|/g, "|");
}

function nextCommand(after: string): string | undefined {
  const rest = skipBlanks(after);
  if (rest[0] === "|" || rest[0] === "\n") return rest.slice(1);
  if (rest === "" || rest[0] === '"') return undefined;
  throw new UserError(`Trailing characters: ${rest}`, 488);
}
