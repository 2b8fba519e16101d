/** The autocommands and their groups. */
import { patternOfGlob } from "../../base/pattern/from_glob.ts";
import { baseName } from "../../base/path.ts";
import { compilePattern } from "../../base/pattern/pattern.ts";
import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { relativeName } from "../ex/name_modifiers.ts";

export interface Autocommand {
  /** Empty for the default group. */
  readonly group: string;
  readonly event: string;
  /** One of the patterns between the commas, or `<buffer=N>`. */
  readonly pattern: string;
  readonly command: string;
  /** Runs in place of `command`, for what Vim's own runtime files would do. */
  readonly run?: (state: State, match: string) => State;
  readonly script: number;
  /** Where it was defined, for the start of its errors. */
  readonly place?: string;
  readonly once?: boolean;
  readonly nested?: boolean;
}

/** For each event that has any, its autocommands in the order of their definition. */
export const autocommands = stateField<ReadonlyMap<string, readonly Autocommand[]>>(new Map());

export const groups = stateField<readonly string[]>(["filetypedetect"]);
export const currentGroup = stateField("");

export function allAutocommands(state: State): Autocommand[] {
  return [...autocommands.get(state).values()].flat();
}

export function bufferPattern(id: number): string {
  return `<buffer=${id}>`;
}

export function bufferOfPattern(pattern: string): number | undefined {
  return pattern.startsWith("<buffer=") ? parseInt(pattern.slice("<buffer=".length)) : undefined;
}

/** `:help file-pattern` */
function matches(state: State, pattern: string, name: string): boolean {
  if (pattern === "*") return true;
  if (pattern.startsWith("<buffer=")) return pattern === bufferPattern(state.buffer.id);
  const regexp = compilePattern(patternOfGlob(pattern), { ignoreCase: state.world.windows });
  const names = pattern.includes("/") ? [name, relativeName(state, name)] : [baseName(name)];
  return names.some((each) => regexp.matchString(each) !== undefined);
}

export function autocommandsFor(state: State, event: string, name: string): Autocommand[] {
  return autocommands.get(state).get(event)?.filter(({ pattern }) =>
    matches(state, pattern, name)
  ) ?? [];
}
