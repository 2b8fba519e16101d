import arg from "arg";
import { UserError } from "../core/base/user_error.ts";
import { plusCommand } from "../core/workbench/files/file_argument.ts";

export interface Flag {
  readonly name: string;
  readonly alias?: string;
  /** What follows it, as the help calls it. */
  readonly value?: "COMMAND" | "FILE" | "FOLDER" | "TAG";
  readonly help: string;
}

export const USAGE = "jute [options] [+N | +/PATTERN] [FILE[:LINE[:COL]]... | DIR | -]";

/** The parser, the help, the completions and the man page are made from this table. */
const FLAGS = [
  { name: "-c", value: "COMMAND", help: "Run an Ex command after opening the files; repeatable" },
  { name: "--cmd", value: "COMMAND", help: "Run an Ex command before the vimrc; repeatable" },
  { name: "-S", value: "FILE", help: "Run a Vim script or session after opening the files" },
  { name: "-s", value: "FILE", help: "Then type the characters of FILE as keys" },
  { name: "-e", alias: "-E", help: "Start in Ex mode" },
  { name: "--batch", help: "Run the Ex commands on standard input; also -es, or -s after -e" },
  { name: "-R", help: "Open the files read-only" },
  { name: "-m", help: "Write no file" },
  { name: "-M", help: "Write no file, and allow no change to the text" },
  { name: "-b", help: "Read the files as bytes: see 'binary'" },
  { name: "-n", help: "Keep no journal of unsaved changes" },
  { name: "-i", value: "FILE", help: "Keep history and places in FILE.jute; NONE keeps none" },
  { name: "-N", help: "Do nothing: Jute is never compatible with Vi" },
  { name: "-o", help: "Open the files in windows above one another" },
  { name: "-O", help: "Open the files in windows side by side" },
  { name: "-p", help: "Open the files in tab pages" },
  { name: "-d", help: "Compare the files side by side" },
  { name: "-f", help: "Stay in the foreground, as Jute always does; git passes it" },
  { name: "-q", value: "FILE", help: "Read errors from FILE, and go to the first" },
  { name: "-t", value: "TAG", help: "Go to a tag" },
  { name: "-r", help: "Recover unsaved changes to the files; alone, list what can be recovered" },
  {
    name: "-u",
    value: "FILE",
    help: "Use this config, or vimrc; NONE is --clean with Vim's defaults",
  },
  { name: "--clean", help: "Read and write no config or stored state" },
  { name: "--plugin", value: "FOLDER", help: "Load this plugin too, with all that it asks for" },
  { name: "--headless", help: "Run without a terminal; exit when commands and keys run out" },
  { name: "--health", help: "Print what Jute finds on this system" },
  { name: "--help", alias: "-h", help: "Print this help" },
  { name: "--version", alias: "-v", help: "Print the version" },
] as const satisfies readonly Flag[];

export const OPERANDS: readonly (readonly [form: string, help: string])[] = [
  ["+N, +", "Start on line N, or on the last line"],
  ["+/PATTERN", "Start on the first line that matches"],
  ["-", "Read the text from standard input"],
  ["--", "Take what follows as file names"],
];

type FlagName = (typeof FLAGS)[number]["name"];

export interface Arguments {
  /** The flags given, each with its values in order. `+` commands are among those of `-c`. */
  readonly flags: ReadonlyMap<FlagName, readonly string[]>;
  /** File names as typed; undefined for `-`, standard input. */
  readonly names: readonly (string | undefined)[];
}

export const TABLE: readonly Flag[] = FLAGS;

/** Throws a `UserError` for a flag that is unknown or lacks its value. */
export function parseArguments(words: readonly string[]): Arguments {
  const { argv, literal } = prepare(words);
  const spec: arg.Spec = {};
  for (const { name, alias, value } of TABLE) {
    spec[name] = value ? [String] : Boolean;
    if (alias) spec[alias] = name;
  }
  try {
    const { _: names, ...given } = arg(spec, { argv });
    const entries = Object.entries(given).map(([name, values]): [FlagName, string[]] => [
      name as FlagName,
      Array.isArray(values) ? values : [],
    ]);
    const named = names.map((name) => name === "-" ? undefined : name);
    return { flags: new Map(entries), names: [...named, ...literal] };
  } catch (error) {
    if (!(error instanceof arg.ArgError)) throw error;
    const cause = error.message.replace("unknown or unexpected", "unknown");
    throw new UserError(`${cause}; see jute --help`);
  }
}

/** Parts joined flags, turns `+` and `-S` into `-c`, and sets aside the names after `--`. */
function prepare(given: readonly string[]): { argv: string[]; literal: readonly string[] } {
  const argv: string[] = [];
  const words = [...given];
  for (let index = 0; index < words.length; index++) {
    if (/^-[a-zA-Z]{2,}$/.test(words[index])) {
      words.splice(index, 1, ...[...words[index].slice(1)].map((letter) => `-${letter}`));
    }
    const isEx = argv.includes("-e") || argv.includes("-E");
    const word = isEx && words[index] === "-s" ? "--batch" : words[index];
    if (word === "--") return { argv, literal: words.slice(index + 1) };
    const takesValue = TABLE.some(({ name, value }) => value && name === word);
    if (word[0] === "+") argv.push("-c", asValue(plusCommand(word)));
    else if (word === "-S") {
      argv.push(
        "-c",
        sourcing(/^[^-+]/.test(words[index + 1] ?? "") ? words[++index] : "Session.vim"),
      );
    } else if (!takesValue || index + 1 === words.length) argv.push(word);
    else {argv.push(
        word,
        word === "-c" || word === "--cmd" ? asValue(words[++index]) : words[++index],
      );}
  }
  return { argv, literal: [] };
}

function sourcing(name: string): string {
  return `execute 'source' fnameescape('${name.replaceAll("'", "''")}')`;
}

/** A `:` keeps a command such as `-1d` from being taken for a flag. */
function asValue(command: string): string {
  return command[0] === "-" ? `:${command}` : command;
}

export function helpText(): string {
  const rows = [
    ...OPERANDS,
    ...TABLE.map(({ name, alias, value, help }) => [
      [alias && `${alias},`, name, value].filter(Boolean).join(" "),
      help,
    ]),
  ];
  const width = Math.max(...rows.map(([left]) => left.length)) + 2;
  const lines = rows.map(([left, help]) => `  ${left.padEnd(width)}${help}`);
  return [`Usage: ${USAGE}`, "", ...lines].join("\n");
}
