import { toText } from "../../base/values/convert.ts";
import type { Feature } from "../../engine/feature.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { sequence } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import { runEx } from "../../vim/ex/execute.ts";
import type { Region } from "../../engine/keys/entry.ts";
import { expandHome } from "../../vim/ex/file_names.ts";
import { type Mention, nameAtCursor, REACH } from "../../vim/names/at_cursor.ts";
import { searchFor } from "../../vim/names/search_path.ts";
import { evaluate } from "../../vim/script/evaluate.ts";
import { leaving } from "./leave.ts";
import { openFile } from "./open.ts";
import { importPaths } from "../languages/imports.ts";
import { languageOf } from "../languages/language.ts";
import { findExisting } from "./requests.ts";

function mentionAtCursor(state: State): Mention {
  const mention = nameAtCursor(state, languageOf(state)?.moduleSeparator === "::");
  if (!mention) throw new UserError("No file name under the cursor", 446);
  return mention;
}

function selectedMention({ buffer: { text } }: State, region: Region): Mention {
  if (region.firstLine !== region.lastLine) throw new UserError("A file name fits on one line");
  const end = text.lineEnd(region.firstLine);
  const to = Math.min(region.to, end, region.from + REACH);
  const after = text.sliceString(to, Math.min(end, to + REACH));
  return { name: text.sliceString(region.from, to), after };
}

/** Gives the paths at which it finds a name, in order. */
type Lookup = (state: State, next: (state: State, paths: readonly string[]) => State) => State;

function lookUpsFor(
  { buffer: { options: { includeexpr } } }: State,
  name: string,
  count: number,
): Lookup[] {
  const inPath = (name: string): Lookup => (state, next) =>
    searchFor(state, expandHome(state, name), { count }, next);
  const asImport: Lookup = (state, next) => {
    const paths = importPaths(state, name);
    if (paths.length === 0) return next(state, []);
    return ask(state, findExisting, paths, (state, path) => next(state, path ? [path] : []));
  };
  const rewritten: Lookup = (state, next) =>
    evaluate(state, includeexpr, (state, value) => inPath(toText(value))(state, next), {
      vim: { fname: name },
    });
  if (includeexpr !== "") return [inPath(name), rewritten];
  // A module may have a folder of the same name beside it.
  return /\.\w+$/.test(name) ? [inPath(name), asImport] : [asImport, inPath(name)];
}

function goToFile(state: State, { name, after }: Mention, withLine: boolean, count = 1): State {
  const line = withLine ? /^(?: line |\D?\s*)(\d+)/.exec(after)?.[1] : undefined;
  const open = (state: State, path: string): State =>
    sequence(
      state,
      (state) => leaving(state, "none", (state) => openFile(state, path)),
      (state) => runEx(state, line ?? ""),
    );
  const tryEach = (state: State, [lookUp, ...others]: readonly Lookup[]): State => {
    if (!lookUp) throw new UserError(`Cannot find the file ${name} in 'path'`, 447);
    return lookUp(
      state,
      (state, paths) =>
        paths.length < count ? tryEach(state, others) : open(state, paths[count - 1]),
    );
  };
  return tryEach(state, lookUpsFor(state, name, count));
}

export const goingToFiles: Feature = {
  id: "goingToFiles",
  normal: {
    gf: {
      help: "Open the file named under the cursor",
      run: (state, { count }) => goToFile(state, mentionAtCursor(state), false, count),
    },
    gF: {
      help: "Open the file named under the cursor, at the line number after it",
      run: (state, { count }) => goToFile(state, mentionAtCursor(state), true, count),
    },
  },
  visualOperators: {
    gf: {
      help: "Open the selected file name",
      unrepeatable: true,
      apply: (state, region) => goToFile(state, selectedMention(state, region), false),
    },
    gF: {
      help: "Open the selected file name, at the line number after it",
      unrepeatable: true,
      apply: (state, region) => goToFile(state, selectedMention(state, region), true),
    },
  },
};
