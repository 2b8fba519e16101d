/** Options that name a function, such as 'operatorfunc' (`:help option-value-function`). */
import type { Data } from "../../base/values/convert.ts";
import type { OptionChange } from "../../engine/events.ts";
import { getGlobalOption, getOption, setOption } from "../../engine/options/access.ts";
import type { AnyOptionName } from "../../engine/options/known.ts";
import type { State } from "../../engine/state.ts";
import { callFunction, evaluate, type WithValue } from "./evaluate.ts";
import { lastingName, toFuncref } from "./run/calls.ts";
import { accessTo } from "./run/runtime.ts";
import { sourceName } from "./variables.ts";

const SCRIPT_LOCAL = /^(?:s:|<sid>)(?=\w+(?:\(|$))/i;
const EXPRESSION = /^(?:\{|func(?:tion|ref)\()/;

/** For `OptionSet`: the option is used outside the script that set it, so names are resolved now. */
export function resolveOptionCode(state: State, { name, reach }: OptionChange): State {
  if (!/(?:func|expr|foldtext)$/.test(name)) return state;
  const value = `${(reach === "global" ? getGlobalOption : getOption)(state, name)}`;
  const prefix = SCRIPT_LOCAL.test(value) ? sourceName(state, "<SID>") : "";
  if (prefix) return setOption(state, name, value.replace(SCRIPT_LOCAL, prefix), reach);
  if (!name.endsWith("func") || !EXPRESSION.test(value)) return state;
  return evaluate(state, value, (state, callee) => {
    const access = accessTo(state);
    return setOption(access.state, name, lastingName(access, toFuncref(access, callee)), reach);
  });
}

export function callOption(
  state: State,
  name: AnyOptionName,
  args: readonly Data[],
  next?: WithValue,
): State {
  return callFunction(state, `${getOption(state, name)}`, args, next);
}
