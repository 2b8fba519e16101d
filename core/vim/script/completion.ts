/** Names of variables and functions, for completion on the command line. */
import type { Dict } from "../../base/values/dict.ts";
import type { State } from "../../engine/state.ts";
import { runtimeOf } from "./run/runtime.ts";

export function variableNames(state: State): string[] {
  const runtime = runtimeOf(state), { buffer, window } = state;
  const owned = Object.entries({ b: buffer.id, w: window.id, t: window.tab }).flatMap((
    [owner, id],
  ) =>
    (runtime?.owned.get(owner + id) as Dict | undefined)?.keys().map((key) => `${owner}:${key}`) ??
      []
  );
  const vim = state.registry.all("variables").flatMap((table) => Object.keys(table));
  const globals = runtime?.globals.keys() ?? [];
  return [
    ...globals,
    ...globals.map((key) => `g:${key}`),
    ...owned,
    ...vim.map((key) => `v:${key}`),
  ];
}

/** Each ends in its opening parenthesis, and in the closing one too if it takes nothing. */
export function functionNames(state: State): string[] {
  const builtIn = [...state.registry.functions.values()]
    .map(({ name, most }) => name + (most === 0 ? "()" : "("));
  const defined = runtimeOf(state)?.functions.keys().filter((name) => !/^[<\d]/.test(name)) ?? [];
  return [...builtIn, ...defined.map((name) => `${name}(`)];
}

/** Completes the name at the end of `argument`. */
export function completeExpression(state: State, argument: string): string[] {
  const word = /\S*$/.exec(argument)![0], name = /[\w:#]*$/.exec(word)![0];
  const head = word.slice(0, word.length - name.length);
  return [...new Set([...variableNames(state), ...functionNames(state)])]
    .filter((each) => each.startsWith(name) && (name.startsWith("g:") || !each.startsWith("g:")))
    .sort().map((each) => head + each);
}
