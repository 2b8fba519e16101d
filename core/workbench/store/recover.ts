/** `:recover`, and the commands that list and drop journals. */
import { type Buffer, bufferName, differsFromFile, shortPath } from "../../engine/buffer/buffer.ts";
import { addBuffer, lastBufferId, showBuffer } from "../../engine/buffer/buffer_list.ts";
import type { Feature } from "../../engine/feature.ts";
import { bufferField } from "../../engine/field.ts";
import { launch } from "../../engine/launch.ts";
import { counted, tell } from "../../engine/message.ts";
import { ask, request } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { later, sequence, whenLoaded } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import type { ExCall } from "../../engine/command.ts";
import { openFile, showEmptyBuffer } from "../files/open.ts";
import { resolvePath } from "../../base/path.ts";
import { knownFile } from "../files/disk.ts";
import { reload } from "../files/reload.ts";
import { age } from "../../vim/normal/undo.ts";
import type { Journal } from "./journal_format.ts";
import {
  dropJournals,
  findJournals,
  type Leftover,
  readJournal,
  syncJournals,
} from "./journal_requests.ts";
import {
  applyReplayed,
  editList,
  hasFileChanged,
  isSaved,
  neededOverrides,
  replay,
} from "./replay.ts";
import { includedJournals, recovered, savingText } from "./unsaved.ts";

/** The journals found for the buffer's file that the user has not dealt with. */
export const leftovers = bufferField<readonly Leftover[]>([]);

type WithJournals = (state: State, found: readonly Leftover[]) => State;

function settle(state: State, { name }: Leftover): State {
  return leftovers.set(state, leftovers.get(state.buffer).filter((other) => other.name !== name));
}

export function drop(state: State, leftover: Leftover): State {
  const names = [...leftover.replaces, leftover.name];
  return ask(state, dropJournals, names, (state) => settle(state, leftover));
}

/** Recovers the focused buffer's newest journal, or after that one the next older. */
export function recoverBuffer(state: State, force: boolean): State {
  const { path } = state.buffer;
  return ask(state, findJournals, { path }, (state, found) => {
    if (found.length === 0) throw new UserError(nothingFor(state));
    const usable = found.filter(({ trouble }) => trouble === undefined);
    const [current] = recovered.get(state.buffer)?.journals ?? [];
    const next = usable.findIndex(({ name }) => name === current) + 1;
    return recover(state, usable[next] ?? usable[0] ?? found[0], force, found.length - 1);
  });
}

function nothingFor(state: State): string {
  return `No journal for ${bufferName(state, state.buffer)}: :journals lists all that there are`;
}

/** Whether the buffer has edits of the user's own, which recovering would put behind an undo. */
function hasOwnEdits(buffer: Buffer): boolean {
  const { current, open } = buffer.history;
  return differsFromFile(buffer) &&
    (open !== undefined || recovered.get(buffer)?.revision !== current);
}

function recover(state: State, leftover: Leftover, force: boolean, others: number): State {
  const { name, path, trouble } = leftover;
  if (trouble) throw new UserError(`Cannot recover from ${name}: it ${trouble}. It is kept.`);
  if (path === undefined) state = showEmptyBuffer(state);
  if (!force && hasOwnEdits(state.buffer)) {
    throw new UserError("No write since last change: :recover! replaces the text, undoably");
  }
  return ask(state, readJournal, name, (state, journal) =>
    whenLoaded(state, (state) => {
      const overrides = neededOverrides(state.buffer, journal);
      const next = later(state, (state) => apply(state, leftover, journal, force, others));
      return overrides ? reload(next, false, overrides) : next;
    }));
}

function apply(
  state: State,
  leftover: Leftover,
  journal: Journal,
  force: boolean,
  others: number,
): State {
  const name = bufferName(state, state.buffer);
  if (isSaved(state.buffer, journal)) {
    return drop(tell(state, `Nothing to recover: ${name} has all that was typed.`), leftover);
  }
  const replayed = replay(state.buffer, journal);
  if (!force && (!replayed || hasFileChanged(state.buffer, journal))) {
    const choice = replayed ? "takes the journal's text" : "lists its edits";
    throw new UserError(`Not recovered: ${name} has changed since. :recover! ${choice}.`);
  }
  if (!replayed) return showEdits(state, journal);
  state = settle(applyReplayed(state, journal, replayed), leftover);
  const journals = [leftover.name, ...leftover.replaces];
  state = recovered.set(state, { journals, revision: state.buffer.history.current });
  const report = [
    `Recovered ${name} as it was ${age(state.now, leftover.time)}. :w keeps it, u undoes it.`,
    ...journal.torn ? ["The journal's end was torn, so the last edits may be missing."] : [],
    ...others > 0 ? [`${counted(others, "other journal")}: see :journals.`] : [],
  ];
  return tell(state, report.join(" "), journal.torn ? "warning" : "info");
}

function showEdits(state: State, journal: Journal): State {
  const title = `[Edits to ${bufferName(state, state.buffer)}]`;
  const added = addBuffer(state, editList(journal), { title });
  const news = "The text that these edits were made to is gone. The journal is kept.";
  return tell(showBuffer(added, lastBufferId.get(added)), news, "warning");
}

/** Goes on with the journal that has that number in the list. */
function numbered(state: State, digits: string, next: WithJournals): State {
  return ask(state, findJournals, "all", (state, all) => {
    const leftover = all[Number(digits) - 1];
    if (!leftover) throw new UserError(`There is no journal ${digits}: :journals lists them`);
    return next(state, [leftover]);
  });
}

function recoverCommand(state: State, { argument, bang }: ExCall): State {
  if (argument === "") return recoverBuffer(state, bang);
  if (!/^\d+$/.test(argument)) {
    const path = resolvePath(state.world, argument);
    return sequence(state, (state) => openFile(state, path), (state) => recoverBuffer(state, bang));
  }
  return numbered(state, argument, (state, [leftover]) =>
    sequence(
      state,
      (state) => leftover.path === undefined ? state : openFile(state, leftover.path),
      (state) => recover(state, leftover, bang, 0),
    ));
}

function dropCommand(state: State, { argument }: ExCall): State {
  const dropFirst: WithJournals = (state, [leftover, ...rest]) => {
    if (!leftover) throw new UserError(nothingFor(state));
    const more = rest.length > 0 ? ` ${counted(rest.length, "older one")} to go.` : "";
    const news = `Dropped the journal from ${age(state.now, leftover.time)}.${more}`;
    return drop(later(state, (state) => tell(state, news)), leftover);
  };
  if (argument !== "") return numbered(state, argument, dropFirst);
  return ask(state, findJournals, { path: state.buffer.path }, dropFirst);
}

export function listJournals(state: State): State {
  return ask(state, findJournals, "all", (state, all) => {
    if (all.length === 0) return tell(state, "Nothing to recover");
    const rows = all.map(({ name, path, time, trouble }, index) => {
      const file = path === undefined ? "[No Name]" : shortPath(state, path);
      const what = trouble ? `${name} ${trouble}` : file;
      return `${String(index + 1).padStart(3)}  ${age(state.now, time).padEnd(16)}${what}`;
    });
    const how = 'jute -r FILE recovers a file, and ":recover N" any of these.';
    return tell(state, ["Unsaved changes that can be recovered:", ...rows, how].join("\n"));
  });
}

/** A journal has done its work only when its text is in a file. */
function dropRecovered(state: State): State {
  const names = includedJournals(state.buffer);
  if (names.length === 0 || !knownFile.get(state.buffer)) return state;
  return request(recovered.set(state, undefined), dropJournals, names.toReversed());
}

function preserve(state: State): State {
  if (state.world.clean || !launch.get(state).journals) {
    throw new UserError("Cannot preserve: this run keeps no journal", 313);
  }
  return ask(state, syncJournals, undefined, (state) => state);
}

export const recovery: Feature = {
  id: "recovery",
  commands: {
    "pre[serve]": { help: "Write the journals now, and wait for the disk", run: preserve },
    "rec[over]": {
      help: "Recover unsaved changes: this buffer's, a file's, or a numbered journal's",
      bang: true,
      argument: "file",
      complete: "file",
      run: recoverCommand,
    },
    journals: { help: "List the unsaved changes that can be recovered", run: listJournals },
    dropjournal: {
      help: "Delete this buffer's newest journal, or a numbered one",
      argument: "text",
      run: dropCommand,
    },
  },
  hooks: {
    BufWritePre: (state) => savingText.set(state, state.buffer.text),
    BufWritePost: dropRecovered,
  },
};
