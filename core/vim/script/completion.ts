/** Names of variables and functions, for completion on the command line. */
import type { Dict } from "../../base/values/dict.ts";
import type { State } from "../../engine/state.ts";
import { currentPage } from "../../engine/window/pages.ts";
import { wholeEnvironment } from "./environment.ts";
import { runtimeOf } from "./run/runtime.ts";

function variableNames(state: State, typed: string): string[] {
  const runtime = runtimeOf(state), { buffer, window } = state;
  const owned = Object.entries({ b: buffer.id, w: window.id, t: currentPage(state).id }).flatMap((
    [owner, id],
  ) =>
    (runtime?.owned.get(owner + id) as Dict | undefined)?.keys().map((key) => `${owner}:${key}`) ??
      []
  );
  const vim = state.registry.all("variables").flatMap((table) => Object.keys(table));
  const globals = runtime?.globals.keys().map((key) => typed.startsWith("g:") ? `g:${key}` : key) ??
    [];
  return [...globals, ...owned, "b:changedtick", ...vim.map((key) => `v:${key}`)];
}

/** Each ends in its opening parenthesis, and in the closing one too if it takes nothing. */
function functionNames(state: State): string[] {
  const builtIn = [...state.registry.functions.values()].map(({ name, most }) =>
    name + (most === 0 ? "()" : "(")
  );
  const defined = runtimeOf(state)?.functions.keys().filter((name) => !/^[<\d]/.test(name)) ?? [];
  return [...builtIn, ...defined.map((name) => `${name}(`)];
}

export function environmentNames(state: State): string[] {
  return Object.entries(wholeEnvironment(state)).flatMap(([name, value]) =>
    value === undefined ? [] : name
  );
}

type Names = (state: State, typed: string) => string[];

/** Completes the name at the end of an argument. */
function completing(...sources: Names[]): Names {
  return (state, argument) => {
    const word = /\S*$/.exec(argument)![0], name = /[\w:#]*$/.exec(word)![0];
    const head = word.slice(0, word.length - name.length);
    const names = head.endsWith("$")
      ? environmentNames(state)
      : sources.flatMap((names) => names(state, name));
    return [...new Set(names)].filter((each) => each.startsWith(name)).map((each) => head + each);
  };
}

export const completeVariable: Names = completing(variableNames);
export const completeFunction: Names = completing(functionNames);
export const completeExpression: Names = completing(variableNames, functionNames);

/** For `:function` and `:delfunction`. */
export const completeDefined: Names = completing((state) =>
  runtimeOf(state)?.functions.keys() ?? []
);
