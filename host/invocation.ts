import type { World } from "../core/engine/state.ts";
import { UserError } from "../core/base/user_error.ts";
import type { FileArgument, Launch } from "../core/engine/launch.ts";
import { type PathBase, resolvePath } from "../core/base/path.ts";
import type { Preset } from "../core/engine/options/table.ts";
import { onOneLine } from "../core/base/text/one_line.ts";
import { Rope } from "../core/base/rope/rope.ts";
import type { Arguments } from "./arguments.ts";
import { causeOf } from "./files/errors.ts";
import { checkReadable } from "./files/read.ts";
import { exists } from "./files/stat.ts";
import { corePath, homeFolder, IS_WINDOWS, juteFolders } from "./folders.ts";
import { guard } from "./guard.ts";
import { system } from "./system.ts";

/** What the arguments mean on this system. */
export interface Invocation {
  readonly world: Omit<World, "rows" | "columns">;
  readonly preset: Preset;
  readonly launch: Launch;
  /** Its messages are what the user asked for, as with `--health`. */
  readonly isReport: boolean;
}

/** Of several, the first here counts. */
const LAYOUTS = [["-p", "tabs"], ["-O", "columns"], ["-o", "rows"]] as const;

const FLAG_OPTIONS = [
  ["-b", ["binary", true]],
  ["-m", ["write", false]],
  ["-M", ["write", false]],
  ["-M", ["modifiable", false]],
] as const;

/** Throws a `UserError` for a file that cannot be read, before the terminal is touched. */
export function invocationOf({ flags, names }: Arguments): Invocation {
  const place = { cwd: workingFolder(), windows: IS_WINDOWS };
  const config = flags.get("-u")?.at(-1);
  const isBatch = flags.has("--batch") || (flags.has("-e") && !Deno.stdin.isTerminal());
  // As in Vim, a batch reads no config unless it is named.
  const isVim = config === "NONE" || (isBatch && config === undefined);
  const isReport = flags.has("--health") || (flags.has("-r") && names.length === 0);
  if (flags.has("-d") && (names.length < 2 || names.length > 8)) {
    throw new UserError("-d compares two to eight files: name them");
  }
  if (names.filter((name) => name === undefined).length > 1) {
    throw new UserError("- can be given only once");
  }
  if (config !== undefined && !isVim) readBytes(place, config);
  const headless = isReport || isBatch || flags.has("--headless");
  const configPath = config === undefined || isVim ? undefined : resolvePath(place, config);
  const isScript = /(?:\.vim|vimrc|exrc)$/.test(config ?? "");
  const isPiped = names.length === 0 && !headless && !Deno.stdin.isTerminal();
  const sources = isPiped ? [undefined] : names;
  const launch: Launch = {
    files: sources.map((name) => name === undefined ? standardInput() : fileArgument(place, name)),
    commands: [...flags.get("-c") ?? [], ...flags.has("--health") ? ["health"] : []],
    keys: (flags.get("-s") ?? []).flatMap((
      name,
    ) => [...Rope.fromUtf8(readBytes(place, name)).chars()]),
    ex: isBatch ? "batch" : flags.has("-e") ? "typed" : undefined,
    readonly: flags.has("-R"),
    layout: LAYOUTS.find(([flag]) => flags.has(flag))?.[1],
    diff: flags.has("-d"),
    errors: flags.get("-q")?.at(-1),
    tag: flags.get("-t")?.at(-1),
    recover: flags.has("-r"),
    config: isScript ? undefined : configPath,
    vimrc: isScript ? configPath : undefined,
    firstCommands: flags.get("--cmd"),
    options: FLAG_OPTIONS.filter(([flag]) => flags.has(flag)).map(([, assignment]) => assignment),
    journals: !flags.has("-n"),
    memories: memoriesFolder(place, flags.get("-i")?.at(-1)),
    plugins: flags.get("--plugin")?.map((folder) => resolvePath(place, folder)) ?? [],
    folders: juteFolders(),
    configured: false,
    failed: false,
  };
  const clean = isVim || flags.has("--clean");
  const world = { ...place, home: homeFolder(), headless, clean, guard, system };
  return { world, preset: isVim ? "vim" : "jute", launch, isReport };
}

/** The file itself may be Vim's, in Vim's format, so it is left alone. */
function memoriesFolder(place: PathBase, name: string | undefined): string | undefined {
  if (name === undefined) return juteFolders().state;
  return name === "NONE" ? undefined : resolvePath(place, `${name}.jute`);
}

/** Deno does not start in a folder that was deleted, so a launcher leaves it, and tells its name. */
function workingFolder(): string {
  const lost = Deno.env.get("JUTE_LOST_FOLDER");
  Deno.env.delete("JUTE_LOST_FOLDER");
  try {
    return lost || corePath(Deno.cwd());
  } catch (error) {
    throw new UserError(`cannot find the working folder: ${causeOf(error)}`);
  }
}

function standardInput(): FileArgument {
  if (Deno.stdin.isTerminal()) throw new UserError("- reads a pipe or a file, not the terminal");
  return { path: undefined };
}

/** `FILE:LINE:COL` is taken apart only where FILE exists and the whole name does not. */
function fileArgument(place: PathBase, name: string): FileArgument {
  const [, stem, line, column = "1"] = /^(.+?):(\d+)(?::(\d+))?:?$/s.exec(name) ?? [];
  const isPlaced = stem !== undefined && !exists(name) && exists(stem);
  const path = resolvePath(place, isPlaced ? stem : name);
  try {
    checkReadable(path, true);
  } catch (error) {
    throw new UserError(`cannot open ${onOneLine(name)}: ${causeOf(error)}`);
  }
  const fromZero = (digits: string): number => Math.max(0, Number(digits) - 1);
  return isPlaced
    ? { path, position: { line: fromZero(line), column: fromZero(column) } }
    : { path };
}

function readBytes(place: PathBase, name: string): Uint8Array {
  try {
    return Deno.readFileSync(resolvePath(place, name));
  } catch (error) {
    throw new UserError(`cannot read ${onOneLine(name)}: ${causeOf(error)}`);
  }
}
