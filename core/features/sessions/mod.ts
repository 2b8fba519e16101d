/** Sessions, views and settings, written as Vim scripts. */
import { isWithin, joinPath, relativeTo, resolvePath } from "../../base/path.ts";
import { Rope } from "../../base/rope/rope.ts";
import { UserError } from "../../base/user_error.ts";
import { toText } from "../../base/values/convert.ts";
import { shortPath } from "../../engine/buffer/buffer.ts";
import type { ExCall, ExCommand } from "../../engine/command.ts";
import type { Feature } from "../../engine/feature.ts";
import { stateField } from "../../engine/field.ts";
import { fire } from "../../engine/fire.ts";
import { launch } from "../../engine/launch.ts";
import { listHas } from "../../engine/options/access.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { fail, later } from "../../engine/tasks.ts";
import { sourceFile } from "../../vim/script/source.ts";
import { replacingOf } from "../../workbench/files/backup.ts";
import { findExisting, writeFile } from "../../workbench/files/requests.ts";
import { naming } from "./lines.ts";
import { sessionLines } from "./session.ts";
import { globalOptions, mappingLines } from "./settings.ts";
import { editLines, viewLines } from "./view.ts";

const thisSession = stateField("");

function writeScript(
  state: State,
  path: string,
  lines: readonly string[],
  manner: { readonly force: boolean; readonly makeFolders?: boolean },
): State {
  const format = { fileformat: "unix", fileencoding: "utf-8", bomb: false, endofline: true };
  const image = { text: Rope.from(lines.join("\n") + "\n"), format, oddEnds: [] };
  const writing = {
    path,
    image,
    source: "utf-8",
    known: undefined,
    append: false,
    makeFolders: false,
    replacing: { ...replacingOf(state, path), backups: undefined },
    ...manner,
  };
  return ask(
    state,
    writeFile,
    writing,
    (state) => fire(state, "FilesChanged"),
    (state, reason) =>
      fail(state, new UserError(`Cannot write ${shortPath(state, path)}: ${reason}`, 189)),
  );
}

function writing(
  help: string,
  usual: string,
  linesOf: (state: State, path: string) => string[],
): ExCommand {
  const run = (state: State, { argument, bang }: ExCall): State => {
    const path = resolvePath(state.world, argument || usual);
    if (linesOf === sessionLines) state = later(state, (state) => thisSession.set(state, path));
    return writeScript(state, path, linesOf(state, path), { force: bang });
  };
  return { help, bang: true, argument: "file", complete: "file", run };
}

function settingLines(state: State): string[] {
  return ["set nocompatible", ...globalOptions(state), ...mappingLines(state, undefined)];
}

/** Where a numbered view of the focused file is kept. Gives nothing where no state may be stored. */
function viewPath(state: State, number: string): string | undefined {
  const { buffer: { path }, options: { viewdir }, world } = state;
  if (path === undefined) throw new UserError("No file name", 32);
  if (viewdir === "" && world.clean) return undefined;
  const folder = viewdir
    ? resolvePath(world, viewdir)
    : joinPath(launch.get(state).folders.state, "view");
  const name = (isWithin(path, world.home) ? `~/${relativeTo(world.home, path)}` : path)
    .replace(/[=/:]/g, (sign) => sign === "=" ? "==" : sign === "/" ? "=+" : "=-");
  return joinPath(folder, `${name}=${number && `${number}.vim`}`);
}

function makeView(state: State, { argument, bang }: ExCall): State {
  const isNumbered = /^\d?$/.test(argument);
  const path = isNumbered ? viewPath(state, argument) : resolvePath(state.world, argument);
  if (path === undefined) return state;
  const wants = (word: string): boolean => listHas(state.options.viewoptions, word);
  const saving = { wants, nameOf: (path: string): string => path };
  const { folder } = state.window;
  const lines = [
    ...isNumbered ? [] : editLines(state, saving),
    ...viewLines(state, saving, wants("cursor")),
    ...folder && wants("curdir") ? [naming(state, "silent! lcd", folder.path)] : [],
  ];
  return writeScript(state, path, lines, { force: bang || isNumbered, makeFolders: isNumbered });
}

function loadView(state: State, { argument }: ExCall): State {
  if (!/^\d?$/.test(argument)) {
    throw new UserError(":loadview takes a digit; :source reads a file", 474);
  }
  const path = viewPath(state, argument);
  if (path === undefined) return state;
  return ask(
    state,
    findExisting,
    [path],
    (state, found) => found ? sourceFile(state, found) : state,
  );
}

export const sessions: Feature = {
  id: "sessions",
  commands: {
    "mks[ession]": writing(
      "Write a script that brings back the windows and buffers",
      "Session.vim",
      sessionLines,
    ),
    "mkv[imrc]": writing("Write the options and mappings as a script", ".vimrc", settingLines),
    "mk[exrc]": writing("As :mkvimrc, to .exrc", ".exrc", settingLines),
    "mkvie[w]": {
      help: "Store the window's cursor, folds and options, under a digit or in a file",
      bang: true,
      argument: "file",
      complete: "file",
      run: makeView,
    },
    "lo[adview]": { help: "Bring back a view of this file", argument: "text", run: loadView },
  },
  variables: {
    this_session: {
      help: "The session that was last written or read",
      get: thisSession.get,
      set: (state, value) => thisSession.set(state, toText(value)),
    },
  },
};
