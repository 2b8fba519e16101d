import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import { FILE_FORMATS } from "./line_ends.ts";
import { resolvePath } from "../../base/path.ts";
import type { Overrides } from "./requests.ts";

/** What follows `:e`, `:r` or `:w`. */
interface FileRequest {
  readonly path: string | undefined;
  readonly overrides: Overrides;
  /** `++p` */
  readonly makeFolders: boolean;
  /** `>>` */
  readonly append: boolean;
  /** `+cmd` */
  readonly command: string | undefined;
}

/** Takes apart `[++opt]... [+cmd | >>] [name]` (`:help ++opt`). Only a write has `>>`. */
export function parseFileArgument(
  state: State,
  argument: string,
  kind: "read" | "write",
): FileRequest {
  const shape = kind === "write"
    ? /^((?:\+\+\S+\s*)*)(>>\s*)?(.*)$/s
    : /^((?:\+\+\S+\s*)*)(\+(?:\\.|\S)*\s*)?(.*)$/s;
  const [, flags, prefix, name] = shape.exec(argument) ?? [];
  const words = flags.split(/\s+/).filter(Boolean);
  const settings = words.filter((word) => kind === "read" || word !== "++p").map(parseOverride);
  return {
    path: name === "" ? undefined : resolvePath(state.world, name),
    overrides: Object.assign({}, ...settings),
    makeFolders: words.includes("++p"),
    append: kind === "write" && prefix !== undefined,
    command: kind === "read" && prefix !== undefined
      ? escapedPlusCommand(prefix.trim())
      : undefined,
  };
}

/** The Ex command that `+`, `+N`, `+/pattern` or `+command` stands for (`:help +cmd`). */
export function plusCommand(word: string): string {
  if (word === "+") return "$";
  return word[1] === "/" ? `0;${word.slice(1)}` : word.slice(1);
}

/** As `plusCommand`, inside an Ex command, where a backslash protects a blank. */
export function escapedPlusCommand(word: string): string {
  return plusCommand(word.replace(/\\([\s\\])/g, "$1"));
}

function parseOverride(word: string): Overrides {
  if (/^\+\+(?:no)?bin(?:ary)?$/.test(word)) return { binary: !word.startsWith("++no") };
  const [, name, value] = /^\+\+(\w+)=(.+)$/.exec(word) ?? [];
  if (name === "enc" || name === "encoding") return { fileencoding: value.toLowerCase() };
  if ((name === "ff" || name === "fileformat") && FILE_FORMATS.includes(value)) {
    return { fileformat: value };
  }
  throw new UserError(
    `Invalid argument: ${word}. There are ++enc=NAME, ++ff=unix, dos or mac, ++bin, and for :w, ++p.`,
  );
}
