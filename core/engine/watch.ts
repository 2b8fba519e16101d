/** Fires the events that follow from how the state has changed. It costs nothing until one is heard. */
import { asSeen } from "./buffer/buffer_list.ts";
import { usesBufhidden } from "./buffer/release.ts";
import { debouncer } from "./debounce.ts";
import type { Details, VimEvent } from "./events.ts";
import { stateField } from "./field.ts";
import { fire, isHeard } from "./fire.ts";
import { FOCUS_EVENTS, focusEvents, hasFocusMoved, visitedWindow } from "./focus_events.ts";
import type { Registry } from "./registry.ts";
import { modeName, type State, type Transition } from "./state.ts";
import { isIdle, later, pushTask, sequence } from "./tasks.ts";
import { scriptId } from "./window/pages.ts";
import { moveCursor, type Window } from "./window/window.ts";
import { typedCharacter } from "./insert_mode.ts";

const MODE_EVENTS: readonly VimEvent[] = [
  "ModeChanged",
  "InsertEnter",
  "InsertLeave",
  "CmdlineEnter",
  "CmdlineLeave",
  "CmdlineChanged",
];
const REST_EVENTS: readonly VimEvent[] = [
  "WinScrolled",
  "TextChanged",
  "TextChangedI",
  "CursorMoved",
  "CursorMovedI",
  "CursorHold",
  "CursorHoldI",
];

/** States as they were when events were last fired for them. */
interface Seen {
  readonly focus: State;
  /** Each of these is noted only while one of its events is heard. */
  readonly mode: string | undefined;
  readonly prompt: string | undefined;
  readonly rest: Rest | undefined;
}

/** Where the last command left the editor. */
interface Rest {
  readonly window: number;
  readonly buffer: number;
  readonly cursor: number;
  readonly version: number;
  readonly scroll: Window["scroll"];
  readonly rect: Window["rect"];
  readonly typed: State["typed"];
}

/** Ctrl-C has just ended Insert mode, which is no InsertLeave (`:help i_CTRL-C`). */
export const wasInterrupted = stateField(false);

const seen = stateField<Seen | undefined>(undefined);
const afterHold = debouncer(({ options }) => options.updatetime);

/** Which kinds of event a registry has hooks for. */
interface Heard {
  readonly registry: Registry;
  readonly focus: boolean;
  readonly modes: boolean;
  readonly rests: boolean;
}

let latestHeard: Heard | undefined;

function heardIn(state: State): Heard {
  const { registry } = state;
  if (latestHeard?.registry === registry) return latestHeard;
  const [focus, modes, rests] = [FOCUS_EVENTS, MODE_EVENTS, REST_EVENTS]
    .map((names) => names.some((name) => isHeard(state, name)));
  return latestHeard = { registry, focus, modes, rests };
}

/** Due between any two steps. It schedules the hooks for what the step before has done. */
export function announceChanges(state: State): State {
  const heard = heardIn(state), old = seen.get(state);
  if (heard.modes || heard.rests) return compare(state, old, heard);
  state = wasInterrupted.set(state, false);
  if (!heard.focus && state.options.hidden && !usesBufhidden.get(state)) {
    return seen.set(state, undefined);
  }
  const isCurrent = old && old.mode === undefined && !old.rest && !hasFocusMoved(old.focus, state);
  return isCurrent ? state : compare(state, old, heard);
}

function compare(state: State, old: Seen | undefined, heard: Heard): State {
  if (asSeen(state) !== state || visitedWindow.get(state) !== undefined) return state;
  const line = state.commandLine, prompt = line?.history ?? line?.prompt;
  const mode = heard.modes ? state.registry.modes[modeName(state)]?.code(state) ?? "n" : undefined;
  const note = (state: State, rest: Rest | undefined): State =>
    // Without the old note, so that no chain of earlier states is kept.
    seen.set(state, { focus: seen.set(state, undefined), mode, prompt, rest });
  const lastRest = heard.rests ? old?.rest ?? restOf(state) : undefined;
  if (!old) return note(state, lastRest);
  const moved = hasFocusMoved(old.focus, state);
  if (moved || mode !== old.mode || lastRest !== old.rest) {
    const events = moved ? focusEvents(old.focus, state) : [];
    // What has happened is told to the end, even if a hook throws.
    return [...events, ...modeEvents(old, mode, prompt, wasInterrupted.get(state))]
      .reduceRight(
        (state, run) => pushTask(state, { kind: "finally", run }),
        note(wasInterrupted.set(state, false), lastRest),
      );
  }
  if (heard.modes && line && line.text !== old.focus.commandLine?.text) {
    return fire(note(state, lastRest), "CmdlineChanged", { match: prompt });
  }
  // Outside Insert mode, each command of a macro or mapping counts.
  const rests = !state.tasks && state.pending.length === 0 && state.held.length === 0 && !line &&
    (!state.typeahead || (state.mode.kind !== "insert" && isHeard(state, "CursorMoved")));
  if (!lastRest || !rests) return state;
  const rest = restOf(state);
  return isSame(rest, lastRest) ? state : restEvents(note(state, rest), lastRest, rest);
}

function firing(name: VimEvent, details?: Details): Transition {
  return (state) => fire(state, name, details);
}

/** A hook that wants the cursor left where it has put it says so by setting `v:char`. */
function announceInsert(before: State): State {
  if (!isHeard(before, "InsertEnter")) return before;
  const restore = (state: State): State => {
    const isSame = state.window.id === before.window.id && state.buffer.text === before.buffer.text;
    const { cursor, goal } = before.window;
    const placed = isSame && typedCharacter.get(state) === ""
      ? moveCursor(state, cursor, goal)
      : state;
    return typedCharacter.set(placed, "");
  };
  return fire(later(typedCharacter.set(before, ""), restore), "InsertEnter");
}

function modeEvents(
  old: Seen,
  mode: string | undefined,
  prompt: string | undefined,
  isInterrupt: boolean,
): Transition[] {
  if (mode === old.mode || mode === undefined || old.mode === undefined) return [];
  const [wasTyping, isTyping] = [/^[iR]/.test(old.mode), /^[iR]/.test(mode)];
  const events: Transition[] = [];
  if (old.mode === "c") events.push(firing("CmdlineLeave", { match: old.prompt }));
  if (isTyping && !wasTyping && old.mode !== "c") events.push(announceInsert);
  const data = { old_mode: old.mode, new_mode: mode };
  events.push(firing("ModeChanged", { match: `${old.mode}:${mode}`, data }));
  if (wasTyping && !isTyping && mode !== "c" && !isInterrupt) events.push(firing("InsertLeave"));
  if (mode === "c") events.push(firing("CmdlineEnter", { match: prompt }));
  return events;
}

function restOf({ window, buffer, typed }: State): Rest {
  return {
    window: window.id,
    buffer: buffer.id,
    cursor: window.cursor,
    version: buffer.version,
    scroll: window.scroll,
    rect: window.rect,
    typed,
  };
}

function isSame(a: Rest, b: Rest): boolean {
  return a.window === b.window && a.buffer === b.buffer && a.cursor === b.cursor &&
    a.version === b.version && a.scroll === b.scroll && a.rect === b.rect && a.typed === b.typed;
}

function restEvents(state: State, before: Rest, now: Rest): State {
  const typing = state.mode.kind === "insert";
  const hold = typing ? "CursorHoldI" : "CursorHold";
  if (before.typed !== now.typed && isHeard(state, hold)) {
    const isStill = (state: State): boolean => isIdle(state) && state.typed === now.typed;
    state = afterHold(state, (state) => isStill(state) ? fire(state, hold) : state);
  }
  const isSameBuffer = before.buffer === now.buffer;
  const events: Transition[] = [];
  const isChanged = before.version !== now.version;
  if (!isSameBuffer || isChanged || before.window !== now.window || before.cursor !== now.cursor) {
    events.push(firing(typing ? "CursorMovedI" : "CursorMoved"));
  }
  if (isSameBuffer && isChanged) {
    events.push(firing(typing ? "TextChangedI" : "TextChanged"));
  }
  if (before.window === now.window && (before.scroll !== now.scroll || before.rect !== now.rect)) {
    events.push(firing("WinScrolled", { match: String(scriptId(now.window)) }));
  }
  return sequence(state, ...events);
}
