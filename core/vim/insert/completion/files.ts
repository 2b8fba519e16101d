/** Completing file names, and what the command line would complete. */
import { resolvePath } from "../../../base/path.ts";
import { startOfLine } from "../../../base/text/lines.ts";
import { ask } from "../../../engine/request.ts";
import type { State } from "../../../engine/state.ts";
import { subjectOf, withCandidates } from "../../cmdline/candidates.ts";
import { listFolder } from "../../cmdline/file_candidates.ts";
import { MAX_TYPED } from "./matching.ts";
import type { Source } from "./session.ts";

/** The characters of a file's name at the end of a text. */
export const FILE_NAME = /[\w/.\-+,#$%~=\u00a1-\uffff]*$/;

function beforeCursor({ buffer: { text }, window: { cursor } }: State): string {
  return text.sliceString(Math.max(startOfLine(text, cursor), cursor - MAX_TYPED), cursor);
}

export const findFileNames: Source["find"] = (state, next) => {
  const [typed] = FILE_NAME.exec(beforeCursor(state))!;
  const folder = typed.slice(0, typed.lastIndexOf("/") + 1);
  const begun = typed.slice(folder.length);
  const from = state.window.cursor - typed.length;
  return ask(state, listFolder, resolvePath(state.world, folder || "."), (state, entries) => {
    const names = entries
      .filter(({ name }) => name.startsWith(begun) && (begun !== "" || !name.startsWith(".")))
      .map(({ name, isFolder }) => folder + name + (isFolder ? "/" : ""));
    return next(state, { from, items: names.sort().map((word) => ({ word })) });
  }, (state) => next(state, { from, items: [] }));
};

export const findCommandWords: Source["find"] = (state, next) => {
  const { cursor } = state.window;
  const subject = subjectOf(state, beforeCursor(state));
  if (!subject) return next(state, { from: cursor, items: [] });
  return withCandidates(state, subject, (state, { typed, items }) =>
    next(state, {
      from: cursor - typed.length,
      items: items.map(({ text, help }) => ({ word: text, info: help })),
    }));
};
