/** Runs autocommands, and keeps a hook on each event that has any. */
import { UserError } from "../../base/user_error.ts";
import { declareModified, isModified } from "../../engine/buffer/buffer.ts";
import type { Details, Hooks, OptionChange } from "../../engine/events.ts";
import { stateField } from "../../engine/field.ts";
import { getOption } from "../../engine/options/access.ts";
import type { OptionValue } from "../../engine/options/option.ts";
import { addFeature } from "../../engine/registry.ts";
import type { State, Transition } from "../../engine/state.ts";
import { attempt, ensure, forEach, later } from "../../engine/tasks.ts";
import { occasion } from "../ex/file_names.ts";
import { during } from "../ex/modifiers.ts";
import { relativeName } from "../ex/name_modifiers.ts";
import { runCommands } from "../script/evaluate.ts";
import { keepingChangeAndSearch } from "../script/run/kept.ts";
import { currentFrame } from "../script/run/runtime.ts";
import { eventNamed, isAboutFile } from "./events.ts";
import { type Autocommand, autocommands, autocommandsFor } from "./store.ts";
import { lendingStandIn } from "../../engine/buffer/buffer_list.ts";

const MOST_NESTED = 10;

/** They come even while an autocommand runs that is not `++nested`. */
const FORCED = ["FileType", "Syntax", "FuncUndefined", "CmdUndefined"];

/** What these do to the text does not count as a change (`:help gzip-example`). */
const PART_OF_READING = ["BufReadPost", "BufNewFile", "BufReadCmd"];

interface Running {
  readonly event: string;
  readonly details: Details;
  readonly nested: boolean;
  readonly depth: number;
}

export const running = stateField<Running | undefined>(undefined);
/** Under `:noautocmd`. */
export const muted = stateField(false);
/** `v:vim_did_enter` */
export const hasEntered = stateField(false);

function isIgnored(state: State, event: string): boolean {
  const { eventignore } = state.options;
  return muted.get(state) ||
    (eventignore !== "" &&
      eventignore.split(",").some((name) => name === "all" || eventNamed(name) === event));
}

/** Whether the event would run its autocommands now. */
export function isAnswered(state: State, event: string): boolean {
  const outer = running.get(state);
  return !isIgnored(state, event) && (!outer || outer.nested || FORCED.includes(event));
}

export function changeAutocommands(
  state: State,
  event: string,
  change: (list: readonly Autocommand[]) => readonly Autocommand[],
): State {
  const before = autocommands.get(state),
    all = new Map(before),
    list = change(before.get(event) ?? []);
  if (list.length > 0) all.set(event, list);
  else all.delete(event);
  const changed = autocommands.set(state, all);
  if (all.size === before.size) return changed;
  // An event that no hook hears costs nothing.
  const hooks: Hooks = Object.fromEntries([...all.keys()].map((name) => [name, hookFor(name)]));
  return addFeature(changed, { id: "autocommandHooks", hooks });
}

function hookFor(event: string): (state: State, details: Details & OptionChange) => State {
  if (event === "OptionSet") return optionSet;
  return (state, details) =>
    isAnswered(state, event) ? runAutocommands(state, event, details) : state;
}

function optionSet(state: State, { name, before, reach }: OptionChange): State {
  const event = "OptionSet";
  if (!hasEntered.get(state) || !isAnswered(state, event) || running.get(state)?.event === event) {
    return state;
  }
  const shown = (value: OptionValue): OptionValue =>
    typeof value === "boolean" ? Number(value) : value;
  const vim = {
    option_old: `${shown(before)}`,
    option_new: `${shown(getOption(state, name))}`,
    option_type: reach === "local" ? "local" : "global",
    option_command: reach === "both" ? "set" : `set${reach}`,
  };
  return later(state, (state) => runAutocommands(state, event, { match: name, vim }));
}

/** What follows still runs after an error, but not after an exception for a waiting script. */
export function tolerating(state: State, body: Transition): State {
  return attempt(
    state,
    body,
    (state, failure) =>
      failure && currentFrame(state)?.exit
        ? { ...state, failure: { ...failure, isThrown: true } }
        : state,
  );
}

/** Schedules the event's autocommands: those of one group, if that is given. */
export function runAutocommands(
  state: State,
  event: string,
  details: Details,
  group?: string,
): State {
  const buffer = details.unloaded ?? state.buffer;
  const { path, title, id, options } = buffer,
    own = path ?? (options.buftype === "quickfix" ? "quickfix" : title ?? ""),
    amatch = details.match ?? own;
  const due = isIgnored(state, event) ? [] : autocommandsFor({ ...state, buffer }, event, amatch)
    .filter((each) => group === undefined || each.group === group);
  if (due.length === 0) return state;
  const depth = (running.get(state)?.depth ?? 0) + 1;
  if (depth > MOST_NESTED) throw new UserError("Autocommands are nested too deep", 218);
  const named = /^(?:FileType|Syntax)$/.test(event) ? own : amatch;
  const isPath = named !== "" && (named === own || isAboutFile(event));
  const afile = details.file ?? (isPath ? relativeName(state, named) : named);
  const runOne = (state: State, autocommand: Autocommand): State => {
    const { command, run, script, once, nested = false } = autocommand;
    // One before it may have removed it.
    if (!autocommands.get(state).get(event)?.includes(autocommand)) return state;
    if (once) {
      state = changeAutocommands(
        state,
        event,
        (list) => list.filter((each) => each !== autocommand),
      );
    }
    const body: Transition = (state) =>
      run
        ? run(state, amatch)
        : runCommands(state, command, { script, place: autocommand.place, vim: details.vim });
    return during(
      state,
      running,
      { event, details, nested, depth },
      (state) => tolerating(state, body),
    );
  };
  const all: Transition = (state) =>
    during(
      state,
      occasion,
      { afile, amatch, abuf: String(id) },
      (state) => forEach(state, due, runOne),
    );
  const kept: Transition = (state) =>
    lendingStandIn(state, (state) => keepingChangeAndSearch(state, all));
  if (!PART_OF_READING.includes(event) || isModified(state.buffer)) return kept(state);
  return ensure(
    state,
    kept,
    (state) =>
      state.buffer.id === id && isModified(state.buffer) ? declareModified(state, false) : state,
  );
}
