/** Changing the argument list, and reading it from scripts. */
import { matchesFilePatterns } from "../../base/glob.ts";
import { resolvePath } from "../../base/path.ts";
import { UserError } from "../../base/user_error.ts";
import { toInteger } from "../../base/values/convert.ts";
import type { Value } from "../../base/values/value.ts";
import { shortPath } from "../../engine/buffer/buffer.ts";
import type { ExCall, ExCommand } from "../../engine/command.ts";
import type { Feature } from "../../engine/feature.ts";
import { tell } from "../../engine/message.ts";
import type { State, Transition } from "../../engine/state.ts";
import {
  argumentsIn,
  argumentsOf,
  makeArgumentsLocal,
  setArguments,
} from "../../engine/window/argument_lists.ts";
import { updateWindow } from "../../engine/window/window.ts";
import { argumentNames, escapeName, expandFileArgument, globOf } from "../../vim/ex/file_names.ts";
import { relativeName } from "../../vim/ex/name_modifiers.ts";
import { windowArgument } from "../../vim/functions/arguments.ts";
import { argumentCounts, listFiles, pathsOf, visit, visitCommands } from "./visit.ts";

function listOrSet(state: State, call: ExCall): State {
  if (call.names?.length) return visit(state, call, 0, pathsOf(state, call));
  const names = argumentsOf(state).map((path) => shortPath(state, path));
  const marked = names.map((name, index) =>
    index === state.window.argumentIndex ? `[${name}]` : name
  );
  return names.length === 0 ? state : tell(state, marked.join(" "));
}

function choosing(choose: Transition): ExCommand["run"] {
  return (state, call) => call.names?.length ? listOrSet(choose(state), call) : choose(state);
}

/** Where `:argadd` and `:argedit` put their files. */
function placeOf(state: State, { count }: ExCall): number {
  const { length } = argumentsOf(state);
  if (count !== undefined && (count < 0 || count > Math.max(1, length))) {
    throw new UserError(`Invalid range: there is no argument ${count}`, 16);
  }
  return Math.min(count ?? state.window.argumentIndex + 1, length);
}

function add(state: State, call: ExCall): State {
  const { buffer: { path }, window: { argumentIndex: index } } = state;
  const paths = call.names?.length ? pathsOf(state, call) : path === undefined ? [] : [path];
  const [old, at] = [argumentsOf(state), placeOf(state, call)];
  const kept = old.length > 0 && index >= at ? index + paths.length : index;
  return setArguments(listFiles(state, paths), inserted(old, at, paths), kept);
}

function inserted(list: readonly string[], at: number, paths: readonly string[]): string[] {
  return [...list.slice(0, at), ...paths, ...list.slice(at)];
}

function addAndEdit(state: State, call: ExCall): State {
  if (!call.names?.length) throw new UserError(":argedit needs a file name", 471);
  const at = placeOf(state, call);
  return visit(state, call, at, inserted(argumentsOf(state), at, pathsOf(state, call)));
}

function remove(
  state: State,
  goes: (path: string, index: number) => boolean,
  staysInside = false,
): State {
  const paths = argumentsOf(state);
  const before = paths.slice(0, state.window.argumentIndex).filter((path, index) =>
    !goes(path, index)
  );
  const rest = paths.filter((path, index) => !goes(path, index));
  return setArguments(state, rest, Math.min(before.length, rest.length - Number(staysInside)));
}

function removeMatches(state: State, word: string): State {
  const pattern = globOf(state, word).replace(/^(?!\/)/, "/");
  const named = resolvePath(state.world, expandFileArgument(state, word));
  // With a slash in it, a pattern is matched against all of the name.
  const matches = (path: string): boolean =>
    path === named || [path, `/${relativeName(state, path)}`]
      .some((name, index) =>
        (index > 0 || word[0] === "/") && matchesFilePatterns(pattern, name, state.world.home)
      );
  if (word !== "*" && !argumentsOf(state).some(matches)) {
    throw new UserError(`No argument matches ${word}`, 480);
  }
  return remove(state, (path) => word === "*" || matches(path));
}

function deleteArguments(state: State, { addresses, first, last, argument }: ExCall): State {
  const words = argument.match(/(?:\\.|\S)+/gs) ?? [];
  if (words.length > 0 && addresses > 0) {
    throw new UserError("Give a range or names, not both", 474);
  }
  if (words.length > 0) return words.reduce(removeMatches, state);
  const { length } = argumentsOf(state);
  if (addresses === 0 && last >= length) throw new UserError("There is no argument to delete", 610);
  if (last >= Math.max(1, length) || (length > 0 && first > last)) {
    throw new UserError("Invalid range: there is no such argument", 16);
  }
  return remove(state, (_, index) => index >= first && index <= last, true);
}

function dedupe(state: State): State {
  const paths = argumentsOf(state);
  const unique = [...new Set(paths)];
  return setArguments(state, unique, unique.indexOf(paths[state.window.argumentIndex]));
}

/** The list of a window, or with -1 the global one. */
function listMeant(state: State, window: Value | undefined): readonly string[] | undefined {
  const list = window === -1 ? 0 : windowArgument(state, window, undefined)?.argumentList;
  return list === undefined ? undefined : argumentsIn(state, list);
}

const FILES = { bang: true, argument: "files", complete: "file" } as const;
const RANGED = { range: "number", counts: argumentCounts } as const;

export const argumentList: Feature = {
  id: "argumentList",
  commands: {
    ...visitCommands,
    "ar[gs]": {
      ...FILES,
      help: "Show the argument list; with files, they become it",
      run: listOrSet,
    },
    "argl[ocal]": {
      ...FILES,
      help: "Give the window an argument list of its own",
      run: choosing(makeArgumentsLocal),
    },
    "argg[lobal]": {
      ...FILES,
      help: "Use the global argument list in the window",
      run: choosing((state) => updateWindow(state, { argumentList: 0 })),
    },
    "arga[dd]": { ...FILES, ...RANGED, help: "Add files to the argument list", run: add },
    "arge[dit]": {
      ...FILES,
      ...RANGED,
      help: "Add a file to the argument list, and open it",
      run: addAndEdit,
    },
    "argd[elete]": {
      ...RANGED,
      help: "Take files out of the argument list, by number or pattern",
      bang: true,
      argument: "text",
      complete: (state) => argumentNames(state).map((name) => escapeName(state, name)),
      run: deleteArguments,
    },
    "argded[upe]": { help: "Take repeated files out of the argument list", run: dedupe },
  },
  functions: {
    "argc(winid?)": {
      help: "The length of the argument list",
      read: (state, [window]) => listMeant(state, window)?.length ?? -1,
    },
    "argidx()": {
      help: "The place in the argument list",
      read: ({ window }) => window.argumentIndex,
    },
    "arglistid(winnr?, tabnr?)": {
      help: "Which argument list a window uses; 0 for the global one",
      read: (state, [window, tab]) => windowArgument(state, window, tab)?.argumentList ?? -1,
    },
    "argv(nr?, winid?)": {
      help: "A file of the argument list, or all of them",
      read: (state, [number = -1, window]) => {
        const names = (listMeant(state, window) ?? []).map((path) => relativeName(state, path));
        return toInteger(number) === -1 ? names : names[toInteger(number)] ?? "";
      },
    },
  },
};
