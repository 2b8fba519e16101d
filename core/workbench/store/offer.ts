/** Tells the user of journals on opening a file, and carries out `-r`. */
import { onOpen } from "../../engine/events.ts";
import { type Buffer, bufferName } from "../../engine/buffer/buffer.ts";
import { bufferWithPath, inBuffer } from "../../engine/buffer/buffer_list.ts";
import type { Feature } from "../../engine/feature.ts";
import { bufferField } from "../../engine/field.ts";
import { tell } from "../../engine/message.ts";
import { ask } from "../../engine/request.ts";
import type { Overlay, State } from "../../engine/state.ts";
import { attempt, forEach, later } from "../../engine/tasks.ts";
import { feedKeys } from "../../engine/typeahead.ts";
import { launch } from "../../engine/launch.ts";
import { CTRL_C, ESC, type Key } from "../../engine/keys/key.ts";
import type { Popup, Row, StatusItem } from "../../engine/decoration.ts";
import { age } from "../../vim/normal/undo.ts";
import type { Journal } from "./journal_format.ts";
import { findJournals, type Leftover, readJournal } from "./journal_requests.ts";
import { drop, leftovers, listJournals, recoverBuffer } from "./recover.ts";
import { isSaved } from "./replay.ts";
import { isScripted, isStarting, whenLoadedPast } from "./timing.ts";

/** The question is put when the buffer next has the focus, with no keys on their way. */
const isDue = bufferField(false);

const DECLINING: readonly Key[] = [ESC, CTRL_C, "n", "q"];

const ignore = (state: State): State => state;

function look(state: State): State {
  const { path, driver } = state.buffer;
  const recovers = isStarting.get(state) && launch.get(state).recover;
  if (path === undefined || driver || state.world.clean || recovers) return state;
  const examine = (state: State, found: readonly Leftover[]): State =>
    found.length === 0
      ? state
      : forEach(later(leftovers.set(state, found), announce), found, dropIfSaved);
  return ask(state, findJournals, { path }, examine, ignore);
}

function dropIfSaved(state: State, leftover: Leftover): State {
  if (leftover.trouble) return state;
  const judge = (state: State, journal: Journal): State => {
    // Only a text with a digest is worth waiting for, and that is not long.
    const length = journal.outcome.digest === undefined ? 0 : journal.change.newLength;
    return whenLoadedPast(
      state,
      length,
      (state) =>
        state.buffer.loading === undefined && isSaved(state.buffer, journal)
          ? drop(state, leftover)
          : state,
    );
  };
  return ask(state, readJournal, leftover.name, judge, ignore);
}

function announce(state: State): State {
  const found = leftovers.get(state.buffer);
  if (found.length === 0) return state;
  const name = bufferName(state, state.buffer);
  if (found.every(({ trouble }) => trouble)) {
    const news = `Cannot recover ${name}: its journal ${found[0].trouble}. See :journals.`;
    return tell(state, news, "warning");
  }
  const news = `${name} has unsaved changes: :recover brings them back.`;
  return tell(isDue.set(state, true), news, "warning");
}

const question: Overlay = {
  key(state: State, key: Key): State {
    state = { ...state, overlay: undefined };
    if (key === "r" || key === "R" || key === "y") return recoverBuffer(state, false);
    // Whoever types on without looking gets what the keys always do.
    return DECLINING.includes(key) ? state : feedKeys(state, [key], { remap: true });
  },
};

function putQuestion(state: State): State {
  if (!isDue.get(state.buffer)) return state;
  const isAtRest = !state.tasks && !state.overlay && !state.commandLine && !isScripted(state) &&
    state.mode.kind === "normal" && state.pending.length === 0;
  if (!isAtRest) return state;
  const isOpen = leftovers.get(state.buffer).length > 0 && state.buffer.lastEdit === undefined;
  return { ...isDue.set(state, false), overlay: isOpen ? question : undefined };
}

function popups(state: State): Popup[] {
  if (state.overlay !== question) return [];
  const time = leftovers.get(state.buffer).find(({ trouble }) => !trouble)?.time ?? state.now;
  const choice = (key: string, text: string): Row => [
    { text: key.padEnd(14), role: "ui.key" },
    { text },
  ];
  const rows: Row[] = [
    [{ text: `Jute ended with unsaved changes to this file, ${age(state.now, time)}.` }],
    [],
    choice("r", "Recover them"),
    choice("Esc", "Not now: they are kept for :recover"),
    choice(":dropjournal", "Delete them"),
  ];
  const title = `Recover ${bufferName(state, state.buffer)}?`;
  return [{ place: { kind: "center" }, title, row: (index) => rows[index], rowCount: rows.length }];
}

function status(buffer: Buffer): StatusItem[] {
  if (leftovers.get(buffer).length === 0) return [];
  return [{ text: "[recoverable]", role: "ui.status.modified", side: "left" }];
}

function recoverArgument(state: State, path: string | undefined): State {
  const buffer = path === undefined ? undefined : bufferWithPath(state, path);
  if (!buffer) return state;
  return attempt(
    state,
    (state) => inBuffer(state, buffer.id, (state) => recoverBuffer(state, false)),
    (state, failed) => failed ? launch.update(state, (old) => ({ ...old, failed: true })) : state,
  );
}

function started(state: State): State {
  const { recover, files } = launch.get(state);
  if (recover && files.length === 0) return listJournals(state);
  if (recover) return forEach(state, files, (state, { path }) => recoverArgument(state, path));
  if (files.length > 0 || state.world.clean) return state;
  const news = "An unnamed buffer has unsaved changes: :recover brings them back.";
  const mention = (state: State, found: readonly Leftover[]): State =>
    found.length > 0 ? tell(state, news, "warning") : state;
  return ask(state, findJournals, { path: undefined }, mention, ignore);
}

export const recoveryOffer: Feature = {
  id: "recoveryOffer",
  dependsOn: [isDue, leftovers],
  popups,
  status: (_state, _window, buffer) => status(buffer),
  hooks: { ...onOpen(look), ArgumentsOpened: started, Settled: putQuestion },
};
