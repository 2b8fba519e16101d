/** The working folder: one for all, or a tab page's or window's own (`:help current-directory`). */
import { parentOf, resolvePath } from "../../base/path.ts";
import { UserError } from "../../base/user_error.ts";
import { hasFile } from "../../engine/buffer/buffer.ts";
import { asSeen } from "../../engine/buffer/buffer_list.ts";
import type { ExCall, ExCommand } from "../../engine/command.ts";
import type { Feature } from "../../engine/feature.ts";
import { stateField } from "../../engine/field.ts";
import { fire } from "../../engine/fire.ts";
import { type Arguments, returning } from "../../engine/function.ts";
import { tell } from "../../engine/message.ts";
import { addFeature } from "../../engine/registry.ts";
import { ask } from "../../engine/request.ts";
import type { State, Transition } from "../../engine/state.ts";
import { fail, later, sequence } from "../../engine/tasks.ts";
import { pages, updatePage } from "../../engine/window/pages.ts";
import { type LocalFolder, updateWindow, type Window } from "../../engine/window/window.ts";
import { expandHome } from "../../vim/ex/file_names.ts";
import { windowArgument } from "../../vim/functions/arguments.ts";
import { searchFor } from "../../vim/names/search_path.ts";
import { currentScript } from "../../vim/script/variables.ts";
import { changeFolder } from "./requests.ts";

type Reach = "global" | "tabpage" | "window";

/** Unset until a local folder is in use, since it is `world.cwd` until then. */
const globalFolder = stateField<string | undefined>(undefined);
const previousFolder = stateField<string | undefined>(undefined);

export function sharedFolder(state: State): string {
  return globalFolder.get(state) ?? state.world.cwd;
}

function pageFolder(state: State, tab: number): LocalFolder | undefined {
  return pages.get(state)[tab - 1].folder;
}

function folderOf(state: State, window: Window): string {
  return (window.folder ?? pageFolder(state, window.tab))?.path ?? sharedFolder(state);
}

function reachOf(state: State, window: Window): Reach {
  return window.folder ? "window" : pageFolder(state, window.tab) ? "tabpage" : "global";
}

/** `note` records the new folder, whose links the host has resolved. */
function enter(
  state: State,
  path: string,
  match: Reach | "auto",
  note: (state: State, cwd: string) => State,
  refused: (state: State, reason: string) => State,
): State {
  const arrive = (state: State, cwd: string): State => {
    const noted = note(state, cwd);
    const moved = { ...noted, world: { ...noted.world, cwd } };
    return cwd === state.world.cwd ? moved : fire(moved, "DirChanged", { match, file: cwd });
  };
  const change: Transition = (state) => ask(state, changeFolder, path, arrive, refused);
  if (path === state.world.cwd) return change(state);
  return fire(later(state, change), "DirChangedPre", {
    match,
    file: path,
    data: { directory: path },
  });
}

function record(state: State, reach: Reach, path: string): State {
  const { window, world: { cwd: previous } } = state;
  const folder = { path, previous };
  if (reach !== "global") state = followFocus(state);
  if (reach === "window") return updateWindow(state, { folder });
  state = updateWindow(state, { folder: undefined });
  if (reach === "tabpage") return updatePage(state, window.tab, { folder });
  state = previousFolder.set(updatePage(state, window.tab, { folder: undefined }), previous);
  return globalFolder.update(state, (old) => old && path);
}

function changeTo(state: State, reach: Reach, name: string): State {
  const go = (state: State, path: string): State =>
    enter(
      state,
      path,
      reach,
      (state, cwd) => record(state, reach, cwd),
      (state, reason) => fail(state, new UserError(`Cannot change to ${path}: ${reason}.`, 344)),
    );
  const { world, window, options: { cdpath } } = state;
  if (name === "-") {
    const local = reach === "window" ? window.folder : pageFolder(state, window.tab);
    const previous = reach === "global" ? previousFolder.get(state) : local?.previous;
    if (previous === undefined) throw new UserError("There is no previous folder", 186);
    return go(state, previous);
  }
  const path = resolvePath(world, name || expandHome(state, "~"));
  if (/^,*$/.test(cdpath) || /^(?:$|\.\.?(?:\/|$))/.test(name)) return go(state, path);
  const search = { folders: cdpath, kind: "folder", count: 1 } as const;
  return searchFor(state, name, search, (state, [found = path]) => go(state, found));
}

/** A folder that is gone, or a new file's that is not there yet, is passed over. */
function follow(state: State): State {
  if (asSeen(state) !== state) return state;
  const { buffer, window, options, world } = state;
  const isAutomatic = options.autochdir && hasFile(buffer);
  if (options.autochdir && !isAutomatic) return state;
  const path = isAutomatic ? parentOf(buffer.path!) : folderOf(state, window);
  if (path === world.cwd) return state;
  const note = (state: State, cwd: string): State =>
    isAutomatic ? globalFolder.set(state, cwd) : state;
  return enter(state, path, isAutomatic ? "auto" : reachOf(state, window), note, (state) => state);
}

/** Hearing these events costs a little at every key, so it starts when it is first needed. */
function followFocus(state: State): State {
  if (globalFolder.get(state) !== undefined) return state;
  const hooks = {
    ...workingFolders.hooks,
    WinEnter: follow,
    BufEnter: follow,
    BufFilePost: follow,
  };
  return addFeature(globalFolder.set(state, state.world.cwd), { ...workingFolders, hooks });
}

function changing(help: string, reach: Reach, alias: string): ExCommand {
  const run = (state: State, { argument }: ExCall): State =>
    sequence(
      state,
      (state) => changeTo(state, reach, argument),
      (state) => currentScript(state) === 0 ? showFolder(state) : state,
    );
  return { help, aliases: [alias], bang: true, argument: "file", complete: "folder", run };
}

function showFolder(state: State): State {
  return tell(state, state.world.cwd);
}

/** With -1 for the window, the tab page's own folder is meant. */
function placeMeant(state: State, [number, tab]: Arguments): Window | undefined {
  if (number !== -1) return windowArgument(state, number, tab);
  const window = windowArgument(state, 1, tab);
  return window && { ...window, folder: undefined };
}

export const workingFolders: Feature = {
  id: "workingFolders",
  hooks: {
    OptionSet: (state, { name }) =>
      name === "autochdir" && state.options.autochdir ? later(followFocus(state), follow) : state,
  },
  commands: {
    "cd": changing("Change the working folder", "global", "chd[ir]"),
    "tc[d]": changing("Change the tab page's working folder", "tabpage", "tch[dir]"),
    "lc[d]": changing("Change the window's working folder", "window", "lch[dir]"),
    "pw[d]": { help: "Show the working folder", run: showFolder },
  },
  functions: {
    "getcwd(winnr?, tabnr?)": {
      help: "The working folder; with -1 alone, the global one",
      read: (state, args) => {
        if (args[0] === undefined) return state.world.cwd;
        if (args[0] === -1 && args[1] === undefined) return sharedFolder(state);
        const window = placeMeant(state, args);
        return window ? folderOf(state, window) : "";
      },
    },
    "haslocaldir(winnr?, tabnr?)": {
      help: "1 if a window has its own working folder, 2 if its tab page has",
      read: (state, args) => {
        const window = placeMeant(state, args);
        return window ? ["global", "window", "tabpage"].indexOf(reachOf(state, window)) : 0;
      },
    },
    "chdir(dir)": {
      help: "Change the working folder that is in use, and give the one before",
      run: (state, [name]) =>
        typeof name !== "string" ? returning(state, "") : sequence(
          state,
          (now) => changeTo(now, reachOf(state, state.window), expandHome(state, name)),
          (now) => returning(now, state.world.cwd),
        ),
    },
  },
};
