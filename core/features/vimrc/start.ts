/** Runs the user's Vim scripts at the start, in Vim's order (`:help startup`). */
import { baseName, joinPath, parentOf, resolvePath } from "../../base/path.ts";
import { shortPath } from "../../engine/buffer/buffer.ts";
import { stateField } from "../../engine/field.ts";
import { launch } from "../../engine/launch.ts";
import { messageLog, tell } from "../../engine/message.ts";
import { setOption } from "../../engine/options/access.ts";
import { ask } from "../../engine/request.ts";
import type { State, Transition } from "../../engine/state.ts";
import { forEach, sequence } from "../../engine/tasks.ts";
import { expandHome } from "../../vim/ex/file_names.ts";
import { expectsBackslash } from "../../vim/mappings/notation.ts";
import { loadStartPackages, PLUGINS, sourceAll } from "../../vim/runtime/commands.ts";
import { entriesOf, findInFolders, foldersIn } from "../../vim/runtime/search.ts";
import { setEnvironment } from "../../vim/script/environment.ts";
import { sourceFile } from "../../vim/script/source.ts";
import { loaded, scripted } from "../../workbench/config/loaded.ts";
import { optionKey } from "../../workbench/config/setting.ts";
import { asConfig } from "../../workbench/files/format_defaults.ts";
import { findExisting } from "../../workbench/files/requests.ts";
import { notingFailure } from "../../workbench/files/start.ts";
import { isTrusted } from "../../workbench/trust/trust.ts";
import { switchDetection, switchScripts } from "./filetypes.ts";
import type { OptionChange } from "../../engine/events.ts";
import { during } from "../../vim/ex/modifiers.ts";

/** The vimrcs and plugins that have run, each of which runs once. */
const sourced = stateField<readonly string[]>([]);

/** Set while a vimrc runs. It is "decided" once that has set 'guessindent' itself. */
const vimrcRuns = stateField<"guessing" | "decided" | undefined>(undefined);

/** Someone whose vimrc sets an indent style has it in every file, as in Vim. */
export function keepChosenIndent(state: State, { name }: OptionChange): State {
  if (vimrcRuns.get(state) !== "guessing") return state;
  if (name === "guessindent") return vimrcRuns.set(state, "decided");
  return name === "shiftwidth" || name === "expandtab"
    ? setOption(state, "guessindent", false)
    : state;
}

function notYetRun(
  state: State,
  paths: readonly string[],
  run: (state: State, paths: readonly string[]) => State,
): State {
  const fresh = [...new Set(paths)].filter((path) => !sourced.get(state).includes(path));
  return run(sourced.update(state, (old) => [...old, ...fresh]), fresh);
}

/** The user's own and then the project's, each counted from the folder of the config that names it. */
function configuredVimrcs(state: State): string[] {
  const resolved = (cwd: string, name: unknown): string =>
    resolvePath({ ...state.world, cwd }, expandHome(state, `${name}`));
  const named = (loaded.get(state)?.files ?? [])
    .filter(({ path, isProject }) => !isProject || isTrusted(state, parentOf(path)))
    .flatMap(({ path, statements }) =>
      statements.flatMap((each) =>
        each.kind === "setting" && optionKey(each) === "vimrc" && each.value
          ? [resolved(parentOf(path), each.value)]
          : []
      )
    );
  return named.length > 0 || state.options.vimrc === ""
    ? named
    : [resolved(state.world.cwd, state.options.vimrc)];
}

/** A vimrc of Vim's or Neovim's counts on that editor's folder. */
function homeFolders(state: State, vimrcs: readonly string[]): string[] {
  const { home, windows, clean } = state.world, own = launch.get(state).folders.config;
  if (clean) return [];
  const others = vimrcs.map((path) =>
    /^(?:init\.vim|vimrc)$/.test(baseName(path)) &&
      /^\.?n?vim(?:files)?$/.test(baseName(parentOf(path)))
      ? parentOf(path)
      : parentOf(path) === own
      ? own
      : joinPath(home, windows ? "vimfiles" : ".vim")
  );
  return [...new Set([...others, own])];
}

function withFolders(state: State, folders: readonly string[]): State {
  const entries = folders.map((folder) => folder.replaceAll(",", "\\,"));
  return (["runtimepath", "packpath"] as const).reduce((state, name) => {
    const all = [
      ...entries,
      ...entriesOf(state.options[name]),
      ...entries.map((each) => `${each}/after`).reverse(),
    ];
    return setOption(state, name, [...new Set(all)].join(","));
  }, state);
}

function runProjectScript(state: State): State {
  const { cwd, clean } = state.world;
  if (!state.options.exrc || clean) return state;
  return ask(
    state,
    findExisting,
    [".vimrc", "_vimrc", ".exrc"].map((name) => joinPath(cwd, name)),
    (state, path) => {
      if (path === undefined || sourced.get(state).includes(path)) return state;
      if (isTrusted(state, cwd)) return notYetRun(state, [path], sourceAll);
      return tell(state, `${shortPath(state, path)} waits for :trust`, "warning");
    },
  );
}

function runPlugins(state: State): State {
  if (!state.options.loadplugins) return state;
  const inFolders = (isAfter: boolean): Transition => (state) => {
    const folders = foldersIn(state, "runtimepath").filter((folder) =>
      (baseName(folder) === "after") === isAfter
    );
    return findInFolders(
      state,
      folders,
      [PLUGINS],
      (state, paths) => notYetRun(state, paths, sourceAll),
    );
  };
  return sequence(state, inFolders(false), (state) => loadStartPackages(state), inFolders(true));
}

function runScripts(state: State, vimrcs: readonly string[], commands: readonly string[]): State {
  const prepare: Transition = (state) => {
    const placed = withFolders(expectsBackslash.set(state, true), homeFolders(state, vimrcs));
    const named = vimrcs.length > 0 ? setEnvironment(placed, "MYVIMRC", vimrcs[0]) : placed;
    return state.options.detect
      ? switchScripts(switchScripts(named, "plugin", true), "indent", true)
      : named;
  };
  const steps: Transition[] = [
    prepare,
    ...commands.map((command): Transition => (state) => state.registry.ex.run(state, command)),
    (state) =>
      during(
        state,
        vimrcRuns,
        "guessing",
        (state) => notYetRun(state, vimrcs, (state, paths) => forEach(state, paths, sourceFile)),
      ),
    runProjectScript,
    runPlugins,
    (state) => state.options.detect ? switchDetection(state, true) : state,
    (state) => scripted.set(state, state.options),
  ];
  return asConfig(state, (state) => forEach(state, steps, notingFailure));
}

function withVimrcs(state: State, next: (state: State, vimrcs: readonly string[]) => State): State {
  const { vimrc, folders } = launch.get(state), named = vimrc ? [vimrc] : configuredVimrcs(state);
  if (vimrc || state.world.clean) return next(state, named);
  return ask(
    state,
    findExisting,
    [joinPath(folders.config, "init.vim")],
    (state, init) => next(state, init ? [...named, init] : named),
  );
}

export function startScripts(state: State): State {
  return withVimrcs(
    state,
    (state, vimrcs) => runScripts(state, vimrcs, launch.get(state).firstCommands ?? []),
  );
}

/** After the start: runs what a changed config or `:trust` has brought in reach. */
export function catchUp(state: State): State {
  return withVimrcs(
    state,
    (state, vimrcs) =>
      vimrcs.every((path) => sourced.get(state).includes(path))
        ? runProjectScript(state)
        : runScripts(state, vimrcs, []),
  );
}

/** What went wrong in the scripts shows again, since opening the files has covered it. */
export function showProblems(state: State): State {
  if (sourced.get(state).length === 0 || state.world.headless) return state;
  const problems = messageLog.get(state).filter(({ level }) => level !== "info");
  if (problems.length === 0) return state;
  return {
    ...state,
    message: { ...problems.at(-1)!, text: problems.map(({ text }) => text).join("\n") },
  };
}
