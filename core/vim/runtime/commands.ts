/** `:runtime`, and Vim's packages (`:help packages`). */
import { baseName, isWithin } from "../../base/path.ts";
import { UserError } from "../../base/user_error.ts";
import type { ExCall, ExTable } from "../../engine/command.ts";
import { stateField } from "../../engine/field.ts";
import { setOption } from "../../engine/options/access.ts";
import type { State, Transition } from "../../engine/state.ts";
import { forEach, sequence } from "../../engine/tasks.ts";
import { tolerating } from "../autocommands/run.ts";
import { currentGroup } from "../autocommands/store.ts";
import { noteIgnored } from "../ex/assign_option.ts";
import { during } from "../ex/modifiers.ts";
import { sourceFile } from "../script/source.ts";
import { BUILT_IN_PACKAGES, isBuiltIn, RUNTIME } from "./built_in.ts";
import {
  entriesOf,
  findAll,
  findInFolders,
  findInRuntime,
  folderOf,
  foldersIn,
  packageFolders,
  type Where,
} from "./search.ts";

export const PLUGINS = "plugin/**/*.vim";

const hasLoadedPackages = stateField(false);
/** The scripts in `ftdetect` that have run. */
const detectors = stateField<readonly string[]>([]);

/** One that fails does not keep the others from running. */
export function sourceAll(state: State, paths: readonly string[]): State {
  return forEach(
    state,
    paths,
    (state, path) => tolerating(state, (state) => sourceFile(state, path)),
  );
}

/** Runs each script that tells file types apart, once. */
export function loadDetectors(state: State, folders: readonly string[]): State {
  return findInFolders(state, folders, ["filetype.vim", "ftdetect/*.vim"], (state, found) => {
    const paths = found.filter((path) => !detectors.get(state).includes(path));
    const noted = detectors.update(state, (known) => [...known, ...paths]);
    return during(noted, currentGroup, "filetypedetect", (state) => sourceAll(state, paths));
  });
}

export function runFromRuntime(
  state: State,
  names: readonly string[],
  where: Where,
  runsAll: boolean,
): State {
  return findInRuntime(state, names, where, (state, found) => {
    // A package's functions can be called before the package is loaded.
    if (found.length === 0 && where === "" && names[0].startsWith("autoload/")) {
      return runFromRuntime(state, names, "START", runsAll);
    }
    const paths = [...found, ...names.filter(isBuiltIn).map((name) => `${RUNTIME}/${name}`)];
    return runsAll || paths.length === 0 ? sourceAll(state, paths) : sourceFile(state, paths[0]);
  });
}

function runtime(state: State, { bang, argument }: ExCall): State {
  const words = argument.replace(/\s".*/, "").split(/(?<!\\)\s+/).filter(Boolean);
  const where = /^(?:START|OPT|PACK|ALL)$/.test(words[0]) ? words.shift() as Where : "";
  if (words.length === 0) throw new UserError("Argument required: the script to look for", 471);
  return runFromRuntime(state, words, where, bang);
}

/** A package goes behind the folder that holds it, and its `after` before the other such folders. */
function addToPath(state: State, folder: string, hasAfter: boolean): State {
  const entries = entriesOf(state.options.runtimepath),
    folders = entries.map((entry) => folderOf(state, entry));
  if (folders.includes(folder)) return state;
  const firstAfter = folders.findIndex((each) => baseName(each) === "after");
  const end = firstAfter < 0 ? entries.length : firstAfter, entry = folder.replaceAll(",", "\\,");
  const holder = folders.slice(0, end).findIndex((each) => isWithin(folder, `${each}/pack`));
  if (hasAfter) entries.splice(end, 0, `${entry}/after`);
  entries.splice(holder < 0 ? end : holder + 1, 0, entry);
  return setOption(state, "runtimepath", entries.join(","));
}

/** All are put in 'runtimepath' before any is run, so that they can use one another. */
function addPackages(state: State, folders: readonly string[], loads: boolean): State {
  return findAll(state, folders.map((folder) => `${folder}/after`), (state, afters) => {
    const added = folders.reduce(
      (state, folder) => addToPath(state, folder, afters.includes(`${folder}/after`)),
      state,
    );
    if (!loads) return added;
    const detect: Transition = (state) =>
      state.options.detect ? loadDetectors(state, folders) : state;
    return sequence(added, (state) => findInFolders(state, folders, [PLUGINS], sourceAll), detect);
  }, true);
}

export function loadStartPackages(state: State, again: boolean = false): State {
  if (hasLoadedPackages.get(state) && !again) return state;
  return findAll(
    hasLoadedPackages.set(state, true),
    packageFolders(state, "start"),
    (state, folders) => addPackages(state, folders, true),
    true,
  );
}

function addPackage(state: State, { bang, argument }: ExCall): State {
  const name = argument.replace(/\s*".*/, "");
  if (name === "") throw new UserError("Argument required: the package to add", 471);
  const globs = [
    ...hasLoadedPackages.get(state) ? [] : packageFolders(state, "start", name),
    ...packageFolders(state, "opt", name),
  ];
  return findAll(state, globs, (state, folders) => {
    if (folders.length > 0) return addPackages(state, folders, !bang);
    if (name === "matchit") return sourceFile(state, `${RUNTIME}/macros/matchit.vim`);
    if (BUILT_IN_PACKAGES.includes(name)) return noteIgnored(state, `:packadd ${name}`);
    throw new UserError(`There is no package ${name} in 'packpath'`, 919);
  }, true);
}

type WithNames = (state: State, names: readonly string[]) => State;

function withScriptNames(state: State, next: WithNames): State {
  const folders = foldersIn(state, "runtimepath");
  return findInFolders(
    state,
    folders,
    ["*.vim", "*/*.vim"],
    (state, paths) =>
      next(
        state,
        paths.map((path) =>
          path.slice((folders.findLast((each) => isWithin(path, each)) ?? "").length + 1)
        ),
      ),
  );
}

function withPackageNames(state: State, next: WithNames): State {
  return findAll(
    state,
    packageFolders(state, "opt"),
    (state, paths) => next(state, [...new Set(paths.map(baseName))]),
    true,
  );
}

export const runtimeCommands: ExTable = {
  "ru[ntime]": {
    help: "Run the first script of that name in 'runtimepath'; with !, all",
    bang: true,
    argument: "text",
    complete: { ask: withScriptNames },
    run: runtime,
  },
  "pa[ckadd]": {
    help: "Load an optional package; with !, only put it in 'runtimepath'",
    bang: true,
    argument: "text",
    complete: { ask: withPackageNames },
    run: addPackage,
  },
  "packl[oadall]": {
    help: "Load the packages of the start now; with !, again",
    bang: true,
    run: (state, { bang }) => loadStartPackages(state, bang),
  },
};
