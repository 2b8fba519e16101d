import type { Feature } from "../../engine/feature.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { fail, sequence } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import { runEx } from "../../vim/ex/execute.ts";
import type { Region } from "../../engine/keys/entry.ts";
import { endOfLine, startOfLine } from "../../base/text/lines.ts";
import { openFile } from "./open.ts";
import { parentOf, resolvePath } from "../../base/path.ts";
import { importPaths } from "../languages/imports.ts";
import { languageOf } from "../languages/language.ts";
import { findExisting } from "./requests.ts";

/** No name is longer, so a very long line is never read whole. */
const REACH = 4096;

/** Vim's default 'isfname'. */
const NAME = /[\p{L}\p{N}\p{M}/.\-_+,#$%~=]+/gu;
const WINDOWS_NAME = /(?:[a-z]:)?[\p{L}\p{N}\p{M}/\\.\-_+,#$%~=]+/giu;

interface Mention {
  readonly name: string;
  /** The rest of its line. */
  readonly after: string;
}

/** The name under the cursor, or else the next one on the line. */
function mentionAtCursor(state: State): Mention {
  const { buffer: { text }, window: { cursor }, world } = state;
  const from = Math.max(startOfLine(text, cursor), cursor - REACH);
  const line = text.sliceString(from, Math.min(endOfLine(text, cursor), cursor + REACH));
  const pattern = world.windows ? WINDOWS_NAME : NAME;
  const hasColons = languageOf(state)?.moduleSeparator === "::";
  const match = line.matchAll(
    hasColons ? new RegExp(`\\w+(?:::\\w+)+|${pattern.source}`, pattern.flags) : pattern,
  )
    .find(({ 0: name, index }) => from + index + name.length > cursor);
  if (!match) throw new UserError("No file name under the cursor");
  // The full stop of a sentence is no part of the name.
  const name = match[0].replace(/(?<=[^.])[.,]$/, "");
  return { name, after: line.slice(match.index + name.length) };
}

function selectedMention({ buffer: { text } }: State, region: Region): Mention {
  if (region.firstLine !== region.lastLine) throw new UserError("A file name fits on one line");
  const end = text.lineEnd(region.firstLine);
  const to = Math.min(region.to, end, region.from + REACH);
  const after = text.sliceString(to, Math.min(end, to + REACH));
  return { name: text.sliceString(region.from, to), after };
}

/** Looks where Vim's default 'path' does. */
function goToFile(state: State, { name, after }: Mention, withLine: boolean): State {
  const { world, buffer: { path } } = state;
  const expanded = name.replace(/^~(?=\/|$)/, () => world.home);
  const folders = [...path === undefined ? [] : [parentOf(path)], "/usr/include", world.cwd];
  const named = folders.map((folder) => resolvePath(world, expanded, folder));
  const imported = importPaths(state, name);
  // A module may have a folder of the same name beside it.
  const candidates = /\.\w+$/.test(name) ? [...named, ...imported] : [...imported, ...named];
  const line = withLine ? /^(?: line |\D?\s*)(\d+)/.exec(after)?.[1] : undefined;
  return ask(state, findExisting, candidates, (state, found) => {
    if (found === undefined) return fail(state, `Cannot find the file ${name}`);
    return sequence(state, (state) => openFile(state, found), (state) => runEx(state, line ?? ""));
  });
}

export const goingToFiles: Feature = {
  id: "goingToFiles",
  normal: {
    gf: {
      help: "Open the file named under the cursor",
      run: (state) => goToFile(state, mentionAtCursor(state), false),
    },
    gF: {
      help: "Open the file named under the cursor, at the line number after it",
      run: (state) => goToFile(state, mentionAtCursor(state), true),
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
