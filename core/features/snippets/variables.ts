import { shortPath } from "../../engine/buffer/buffer.ts";
import type { State } from "../../engine/state.ts";
import { baseName, parentOf } from "../../base/path.ts";
import { lineText } from "../../base/text/lines.ts";
import { cursorLine } from "../../engine/window/window.ts";
import { wordBeforeCursor } from "../completion/source.ts";

type Variables = Readonly<Record<string, (state: State) => string | number>>;

function ofPath(part: (path: string, state: State) => string): (state: State) => string {
  return (state) => state.buffer.path === undefined ? "" : part(state.buffer.path, state);
}

function ofDate(part: (date: Date) => number): (state: State) => string {
  return ({ now }) => String(part(new Date(now))).padStart(2, "0");
}

function dateName(format: Intl.DateTimeFormatOptions): (state: State) => string {
  return ({ now }) => new Date(now).toLocaleDateString("en", format);
}

/** The protocol's variables, and those of VS Code that snippet files commonly use. */
const VARIABLES: Variables = {
  TM_SELECTED_TEXT: () => "",
  TM_CURRENT_LINE: (state) => lineText(state.buffer.text, cursorLine(state)),
  TM_CURRENT_WORD: (state) => wordBeforeCursor(state).typed,
  TM_LINE_INDEX: cursorLine,
  TM_LINE_NUMBER: (state) => cursorLine(state) + 1,
  TM_FILENAME: ofPath(baseName),
  TM_FILENAME_BASE: ofPath((path) => baseName(path).replace(/(?<=.)\.[^.]*$/, "")),
  TM_DIRECTORY: ofPath(parentOf),
  TM_FILEPATH: ofPath((path) => path),
  RELATIVE_FILEPATH: ofPath((path, state) => shortPath(state, path)),
  WORKSPACE_FOLDER: ({ world }) => world.cwd,
  WORKSPACE_NAME: ({ world }) => baseName(world.cwd),
  CURRENT_YEAR: ofDate((date) => date.getFullYear()),
  CURRENT_YEAR_SHORT: ofDate((date) => date.getFullYear() % 100),
  CURRENT_MONTH: ofDate((date) => date.getMonth() + 1),
  CURRENT_DATE: ofDate((date) => date.getDate()),
  CURRENT_HOUR: ofDate((date) => date.getHours()),
  CURRENT_MINUTE: ofDate((date) => date.getMinutes()),
  CURRENT_SECOND: ofDate((date) => date.getSeconds()),
  CURRENT_SECONDS_UNIX: ({ now }) => Math.floor(now / 1000),
  CURRENT_MONTH_NAME: dateName({ month: "long" }),
  CURRENT_MONTH_NAME_SHORT: dateName({ month: "short" }),
  CURRENT_DAY_NAME: dateName({ weekday: "long" }),
  CURRENT_DAY_NAME_SHORT: dateName({ weekday: "short" }),
};

export function snippetVariable(state: State, name: string): string | undefined {
  return Object.hasOwn(VARIABLES, name) ? String(VARIABLES[name](state)) : undefined;
}
