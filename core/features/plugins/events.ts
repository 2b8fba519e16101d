/** Tells plugins of the editor's events. An event that none listens to costs nothing. */
import type { Buffer } from "../../engine/buffer/buffer.ts";
import { allBuffers, findBuffer } from "../../engine/buffer/buffer_list.ts";
import { debouncer } from "../../engine/debounce.ts";
import { stateField } from "../../engine/field.ts";
import { tell } from "../../engine/message.ts";
import { request } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { attempt, forEach } from "../../engine/tasks.ts";
import type { EditorEvent } from "./api.ts";
import { infoOf } from "./arguments.ts";
import { invoke } from "./conversation.ts";
import { runningPlugins, runOf } from "./plugin.ts";
import { invokeHandler } from "./requests.ts";
import { holdsSettings } from "./rules.ts";

export const PATIENCE_MS = 5000;
const BURST_MS = 60;
/** These come with nearly every key. */
const FREQUENT =
  /^(?:TextChanged|CursorMoved|CmdlineChanged|ModeChanged|InsertCharPre|WinScrolled|CompleteChanged)/;

/** The frequent events that have come since the last pause, by name and buffer. */
const burst = stateField<ReadonlyMap<string, EditorEvent>>(new Map());
const afterBurst = debouncer(BURST_MS);

export function eventOf(event: string, buffer: Buffer, match?: string): EditorEvent {
  return { ...infoOf(buffer), event, match: match ?? null };
}

/** Without a terminal nothing is typed meanwhile, and the editor may quit at once. */
export function isAwaited(state: State, event: string): boolean {
  return state.world.headless || (/Pre$|^VimLeave$/.test(event) && !FREQUENT.test(event));
}

export function tellPlugin(
  state: State,
  name: string,
  event: EditorEvent,
  waits: boolean = isAwaited(state, event.event),
): State {
  const run = runOf(state, name), handlers = run?.listeners[event.event] ?? [];
  // It could not change such a file, and would only fail at each save.
  if (
    !run ||
    (run.sandbox && event.event === "BufWritePre" && holdsSettings(state, event.path ?? undefined))
  ) return state;
  if (!waits) {
    return handlers.reduce(
      (state, handler) => request(state, invokeHandler, { run: run.id, handler, args: [event] }),
      state,
    );
  }
  const onTimeout = (state: State): State =>
    tell(state, `The plugin ${name} took too long over ${event.event}`, "warning");
  const limit = { milliseconds: PATIENCE_MS, onTimeout };
  return forEach(
    state,
    handlers,
    (state, handler) =>
      runOf(state, name)?.id === run.id
        ? attempt(state, (state) => invoke(state, name, handler, [event], undefined, limit))
        : state,
  );
}

/** `informed` are the plugins that hear of it in another way. */
export function tellPlugins(
  state: State,
  name: string,
  match: string | undefined,
  informed: readonly string[],
): State {
  if (FREQUENT.test(name) && !isAwaited(state, name)) {
    const key = `${name} ${state.buffer.id}`;
    const noted = burst.get(state).has(key) && match === undefined
      ? state
      : burst.update(state, (all) => new Map(all).set(key, eventOf(name, state.buffer, match)));
    return afterBurst(noted, endBurst);
  }
  return forEach(
    state,
    runningPlugins(state).filter((plugin) =>
      plugin.phase === "running" && !informed.includes(plugin.name)
    ),
    (state, plugin) => tellPlugin(state, plugin.name, eventOf(name, state.buffer, match)),
  );
}

function endBurst(state: State): State {
  const events = [...burst.get(state).values()].flatMap((event) => {
    const buffer = findBuffer(state, event.buffer);
    return buffer ? { ...event, ...infoOf(buffer) } : [];
  });
  const tellOne = (state: State, name: string): State =>
    events.reduce((state, event) => tellPlugin(state, name, event, false), state);
  return runningPlugins(state).map(({ name }) => name).reduce(tellOne, burst.set(state, new Map()));
}

/** What a plugin would have heard of the open files, had it been there first. */
export function eventsSoFar(state: State): EditorEvent[] {
  const opening = (buffer: Buffer): EditorEvent[] => [
    ...buffer.path === undefined ? [] : [eventOf("BufReadPost", buffer)],
    ...buffer.options.filetype ? [eventOf("FileType", buffer, buffer.options.filetype)] : [],
  ];
  const entering = ["BufWinEnter", "BufEnter", "VimEnter"].map((event) =>
    eventOf(event, state.buffer)
  );
  return [...allBuffers(state).filter(({ driver }) => !driver).flatMap(opening), ...entering];
}
