/** The functions that work out the names of files. */
import { escapeGlob, expandBraces, hasWildcards, unescapeGlob } from "../../base/glob.ts";
import { joinPath, resolvePath } from "../../base/path.ts";
import { isTrue, toInteger, toText } from "../../base/values/convert.ts";
import type { Value } from "../../base/values/value.ts";
import { hasFile } from "../../engine/buffer/buffer.ts";
import { knownBuffers } from "../../engine/buffer/unloaded.ts";
import type { Feature } from "../../engine/feature.ts";
import { type Arguments, returning, type ScriptFunction } from "../../engine/function.ts";
import type { State } from "../../engine/state.ts";
import { escapeName, expandFirstName, expandHome, expandNames, globOf } from "../ex/file_names.ts";
import { MODIFIERS, modifyName, relativeName } from "../ex/name_modifiers.ts";
import { withOutput } from "./arguments.ts";
import { searchFor } from "./search_path.ts";
import { withMatches } from "./wildcards.ts";
import { patternOfGlob } from "../../base/pattern/from_glob.ts";

function answer(state: State, names: readonly string[], asList: Value | undefined): State {
  return returning(state, isTrue(asList) ? names : names.join("\n"));
}

/** In a script's pattern, `%` and `#` are plain characters. */
function plainGlob(state: State, pattern: string): string {
  return globOf(state, pattern.replace(/\\.|[%#<]/gs, (it) => it.length > 1 ? it : `\\${it}`));
}

function glob(
  state: State,
  patterns: readonly string[],
  [keepsAll, asList, links]: Arguments,
): State {
  const manner = { keepsAll: isTrue(keepsAll), withDeadLinks: isTrue(links) };
  return withMatches(
    state,
    patterns,
    manner,
    (state, found) => answer(state, found.flat().map(({ name }) => name), asList),
  );
}

function expand(state: State, [value, keepsAll, asList]: Arguments): State {
  const text = toText(value);
  const special = expandFirstName(state, text);
  if (special !== undefined || /^[%#<]/.test(text)) {
    return answer(state, special ? [special] : [], asList);
  }
  if (/^`[^`]+`$/.test(text)) {
    return withOutput(state, text.slice(1, -1), (state, names) => answer(state, names, asList));
  }
  const pattern = plainGlob(state, text);
  const unmatched = text === "" ? [] : expandBraces(pattern).map(unescapeGlob);
  if (!hasWildcards(pattern)) return answer(state, unmatched, asList);
  return withMatches(
    state,
    [pattern],
    { keepsAll: isTrue(keepsAll) },
    (state, [found]) =>
      answer(state, found.length > 0 ? found.map(({ name }) => name) : unmatched, asList),
  );
}

function modify(state: State, [value, how]: Arguments): State {
  const [name, modifiers] = [toText(value), new RegExp(`^${MODIFIERS}`).exec(toText(how))![0]];
  const path = resolvePath(state.world, expandHome(state, name));
  // Only `:p` looks at the disk, to put a slash after a folder.
  if (
    !modifiers.includes(":p") || path === state.world.cwd ||
    knownBuffers(state).some((buffer) => buffer.path === path && hasFile(buffer))
  ) {
    return returning(state, modifyName(state, name, modifiers, path === state.world.cwd));
  }
  return withMatches(
    state,
    [escapeGlob(path)],
    { keepsAll: true },
    (state, [[found]]) => returning(state, modifyName(state, name, modifiers, found?.isFolder)),
  );
}

function finding(help: string, kind: "file" | "folder"): ScriptFunction {
  const run = (state: State, [name, path = "", number = 1]: Arguments): State => {
    const count = toInteger(number) < 0 ? undefined : Math.max(1, toInteger(number));
    if (toText(name) === "") return returning(state, count ? "" : []);
    const search = { folders: toText(path) || undefined, kind, count };
    return searchFor(state, expandHome(state, toText(name)), search, (state, paths) => {
      const names = paths.map((path) => relativeName(state, path));
      return returning(state, count ? names[count - 1] ?? "" : names);
    });
  };
  return { help, run };
}

export const nameFunctions: Feature = {
  id: "nameFunctions",
  functions: {
    "expand(string, nosuf?, list?)": {
      help: "What %, <cword>, ~, a variable or a wildcard stands for",
      run: expand,
    },
    "expandcmd(string, options?)": {
      help: "A command with its special names and variables replaced",
      read: (state, [command]) =>
        expandNames(
          state,
          toText(command).replace(/\S+/g, (word) => expandHome(state, word)),
          (name) => escapeName(state, name),
        ),
    },
    "fnamemodify(fname, mods)": {
      help: "A file name changed by modifiers such as :p:h",
      run: modify,
    },
    "glob(expr, nosuf?, list?, alllinks?)": {
      help: "The files that match a wildcard",
      run: (state, [pattern, ...rest]) => glob(state, [plainGlob(state, toText(pattern))], rest),
    },
    "globpath(path, expr, nosuf?, list?, alllinks?)": {
      help: "The files that match a wildcard in each of some folders",
      base: 1,
      run: (state, [folders, pattern, ...rest]) => {
        const each = toText(folders).match(/(?:\\.|[^,])+|(?<=^|,)(?=,)/gs) ?? [];
        const globs = each.map((folder) =>
          folder ? joinPath(folder.replaceAll("\\,", ","), toText(pattern)) : toText(pattern)
        );
        return glob(state, globs.map((glob) => plainGlob(state, glob)), rest);
      },
    },
    "glob2regpat(string)": {
      help: "The search pattern that matches what a wildcard does",
      compute: ([glob]) => patternOfGlob(toText(glob)),
    },
    "findfile(name, path?, count?)": finding("A file that is found in 'path'", "file"),
    "finddir(name, path?, count?)": finding("A folder that is found in 'path'", "folder"),
  },
};
