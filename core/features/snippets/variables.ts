import { ask, requestType } from "../../engine/request.ts";
import { withRegister } from "../../vim/memory/registers.ts";
import { languageOf } from "../../workbench/languages/language.ts";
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

function timeZoneOffset({ now }: State): string {
  const minutes = -new Date(now).getTimezoneOffset();
  const parts = [Math.floor(Math.abs(minutes) / 60), Math.abs(minutes) % 60];
  return (minutes < 0 ? "-" : "+") + parts.map((part) => String(part).padStart(2, "0")).join(":");
}

/** The protocol's variables and those of VS Code, as far as the state holds them. */
const VARIABLES: Variables = {
  TM_SELECTED_TEXT: () => "",
  SELECTION: () => "",
  TM_CURRENT_LINE: (state) => lineText(state.buffer.text, cursorLine(state)),
  TM_CURRENT_WORD: (state) => wordBeforeCursor(state).typed,
  TM_LINE_INDEX: cursorLine,
  TM_LINE_NUMBER: (state) => cursorLine(state) + 1,
  TM_FILENAME: ofPath(baseName),
  TM_FILENAME_BASE: ofPath((path) => baseName(path).replace(/(?<=.)\.[^.]*$/, "")),
  TM_DIRECTORY: ofPath(parentOf),
  TM_DIRECTORY_BASE: ofPath((path) => baseName(parentOf(path))),
  TM_FILEPATH: ofPath((path) => path),
  RELATIVE_FILEPATH: ofPath((path, state) => shortPath(state, path)),
  WORKSPACE_FOLDER: ({ world }) => world.cwd,
  WORKSPACE_NAME: ({ world }) => baseName(world.cwd),
  CURSOR_INDEX: () => 0,
  CURSOR_NUMBER: () => 1,
  LINE_COMMENT: (state) => languageOf(state)?.lineComment ?? "",
  BLOCK_COMMENT_START: (state) => languageOf(state)?.blockComment?.[0] ?? "",
  BLOCK_COMMENT_END: (state) => languageOf(state)?.blockComment?.[1] ?? "",
  CURRENT_TIMEZONE_OFFSET: timeZoneOffset,
  CURRENT_TIMEZONE_NAME: () => new Intl.DateTimeFormat().resolvedOptions().timeZone,
  CURRENT_MILLISECOND: ({ now }) => String(now % 1000).padStart(3, "0"),
  CURRENT_MILLISECONDS_UNIX: ({ now }) => now,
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

/** What only the host can give. */
export interface Fetched {
  readonly clipboard: string;
  /** One for each use of a random variable. */
  readonly uuids: readonly string[];
}

/** Answers with that many random UUIDs. */
export const makeUuids = requestType<number, readonly string[]>("completion.uuids");

const RANDOM: Readonly<Record<string, (uuid: string) => string>> = {
  UUID: (uuid) => uuid,
  RANDOM: (uuid) => String(parseInt(uuid.slice(-12), 16) % 1e6).padStart(6, "0"),
  RANDOM_HEX: (uuid) => uuid.slice(0, 6),
};

/** Waits for the host only if the snippet names such a variable. */
export function withFetched(
  state: State,
  source: string,
  next: (state: State, fetched: Fetched) => State,
): State {
  const count = source.match(/\$\{?(?:UUID|RANDOM)/g)?.length ?? 0;
  const withClipboard = (state: State, clipboard: string): State =>
    count === 0
      ? next(state, { clipboard, uuids: [] })
      : ask(state, makeUuids, count, (state, uuids) => next(state, { clipboard, uuids }));
  return /\$\{?CLIPBOARD/.test(source)
    ? withRegister(state, "+", (state, held) => withClipboard(state, held?.text.toString() ?? ""))
    : withClipboard(state, "");
}

/** For one rendering of a snippet. Without `fetched`, those variables show by their names. */
export function snippetVariables(
  state: State,
  fetched?: Fetched,
): (name: string) => string | undefined {
  let drawn = 0;
  return (name) => {
    if (Object.hasOwn(VARIABLES, name)) return String(VARIABLES[name](state));
    if (name === "CLIPBOARD") return fetched?.clipboard;
    if (!fetched || !Object.hasOwn(RANDOM, name)) return undefined;
    return RANDOM[name](fetched.uuids[drawn++ % fetched.uuids.length]);
  };
}
