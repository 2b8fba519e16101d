/** The variables and options of other buffers, windows and tab pages (`:help getbufvar()`). */
import { UserError } from "../../../base/user_error.ts";
import { type Data, toInteger, toText } from "../../../base/values/convert.ts";
import type { Value } from "../../../base/values/value.ts";
import { findBuffer, inBuffer } from "../../../engine/buffer/buffer_list.ts";
import { changeKnownBuffer } from "../../../engine/buffer/unloaded.ts";
import { visitWindow } from "../../../engine/focus_events.ts";
import type { Arguments, FunctionTable } from "../../../engine/function.ts";
import { definitionOf, lookUpOption, optionNames } from "../../../engine/options/known.ts";
import type { State } from "../../../engine/state.ts";
import type { Window } from "../../../engine/window/window.ts";
import { seenFrom, windowArgument } from "../../../vim/functions/arguments.ts";
import { readOption, writeOption } from "../../../vim/script/run/editor_values.ts";
import type { Owner } from "../../../vim/script/run/runtime.ts";
import { getVariable, setVariable } from "../../../vim/script/variables.ts";
import { bufferArgument } from "./arguments.ts";

function localOptions(state: State, owner: Owner): Data {
  const added = state.registry.all("options").flatMap(Object.keys);
  const names = [...optionNames(state), ...added]
    .filter((name) => definitionOf(state, name).scope[0] === owner);
  return Object.fromEntries(names.map((name) => [name, readOption(state, name, "local")]));
}

/** `view` has the owner in focus. Without it, there is no such owner. */
function read(view: State | undefined, owner: Owner, [given, fallback = ""]: Arguments): Data {
  const name = toText(given);
  if (!view) return fallback;
  if (name[0] !== "&" || owner === "t") return getVariable(view, `${owner}:${name}`) ?? fallback;
  if (name === "&") return localOptions(view, owner);
  const option = name.replace(/^&(?:[gl]:)?/, "");
  if (lookUpOption(view, option) === undefined) return fallback;
  return readOption(view, option, name.startsWith("&g:") ? "global" : "local");
}

function fromWindow(state: State, window: Window | undefined): State | undefined {
  return window && seenFrom(state, window);
}

function tabFocus(state: State, tab: Value): Window | undefined {
  return toInteger(tab) < 0 ? undefined : windowArgument(state, 0, tab);
}

function writeInWindow(
  state: State,
  window: Window | undefined,
  owner: Owner,
  [given, value]: Arguments,
): State {
  const name = toText(given);
  if (!window) return state;
  return visitWindow(
    state,
    window.id,
    (state) =>
      name[0] === "&"
        ? writeOption(state, name.slice(1), "local", value)
        : setVariable(state, `${owner}:${name}`, value),
  );
}

function writeInBuffer(state: State, [which, given, value]: Arguments): State {
  const buffer = bufferArgument(state, which), name = toText(given);
  if (!buffer) throw new UserError(`No buffer matches ${toText(which)}`, 94);
  if (name[0] !== "&") {
    return { ...setVariable({ ...state, buffer }, `b:${name}`, value), buffer: state.buffer };
  }
  const set = (state: State): State => writeOption(state, name.slice(1), "local", value);
  if (findBuffer(state, buffer.id)) return inBuffer(state, buffer.id, set);
  const { options, listed } = set({ ...state, buffer }).buffer;
  return changeKnownBuffer(state, buffer.id, (buffer) => ({ ...buffer, options, listed }));
}

export const variableFunctions: FunctionTable = {
  "getbufvar(buf, name, default?)": {
    help: "A buffer's variable or &option; all of them for an empty name",
    read(state: State, [which, ...rest]: Arguments): Data {
      const buffer = bufferArgument(state, which);
      return read(buffer && { ...state, buffer }, "b", rest);
    },
  },
  "getwinvar(winnr, name, default?)": {
    help: "A window's variable or &option",
    read: (state, [which, ...rest]) =>
      read(fromWindow(state, windowArgument(state, which)), "w", rest),
  },
  "gettabwinvar(tabnr, winnr, name, default?)": {
    help: "As getwinvar(), on any tab page",
    read: (state, [tab, which, ...rest]) =>
      read(fromWindow(state, windowArgument(state, which, tab)), "w", rest),
  },
  "gettabvar(tabnr, name, default?)": {
    help: "A tab page's variable",
    read: (state, [tab, ...rest]) => read(fromWindow(state, tabFocus(state, tab)), "t", rest),
  },
  "setbufvar(buf, name, value)": {
    help: "Set a buffer's variable or &option",
    base: 2,
    run: writeInBuffer,
  },
  "setwinvar(winnr, name, value)": {
    help: "Set a window's variable or &option",
    base: 2,
    run: (state, [which, ...rest]) => writeInWindow(state, windowArgument(state, which), "w", rest),
  },
  "settabwinvar(tabnr, winnr, name, value)": {
    help: "As setwinvar(), on any tab page",
    base: 3,
    run: (state, [tab, which, ...rest]) =>
      writeInWindow(state, windowArgument(state, which, tab), "w", rest),
  },
  "settabvar(tabnr, name, value)": {
    help: "Set a tab page's variable",
    base: 2,
    run: (state, [tab, ...rest]) => writeInWindow(state, tabFocus(state, tab), "t", rest),
  },
};
