import { declareModified, isModified, updateBuffer } from "../buffer/buffer.ts";
import type { State } from "../engine/state.ts";
import { UserError } from "../engine/user_error.ts";
import type { OptionValue } from "./option.ts";
import { type OptionName, OPTIONS, type Options } from "./table.ts";
import { setInWindow } from "./window_local.ts";

/** The value in force in the focused buffer and window. */
export function getOption(state: State, name: OptionName): OptionValue {
  if (name === "modified") return isModified(state.buffer);
  const { scope } = OPTIONS[name];
  const values = scope === "global" ? state.options : state[scope].options;
  return (values as Options)[name];
}

/** Sets an option as `:set`, `:setlocal` or `:setglobal` would. Throws when the value is wrong. */
export function setOption(
  state: State,
  name: OptionName,
  value: OptionValue,
  reach: "both" | "local" | "global" = "both",
): State {
  checkValue(name, value);
  if (name === "modified") {
    return reach === "global" ? state : declareModified(state, value === true);
  }
  const { scope } = OPTIONS[name];
  if (scope === "global" || reach !== "local") {
    state = { ...state, options: { ...state.options, [name]: value } };
  }
  if (scope === "window" && reach !== "global") state = setInWindow(state, name, value, reach);
  if (scope === "buffer" && reach !== "global") {
    state = updateBuffer(state, { options: { ...state.buffer.options, [name]: value } });
  }
  return state.registry.hooks("optionChanged").reduce((state, hook) => hook(state, name), state);
}

/** Whether a comma-separated option holds `item`. */
export function listHas(list: string, item: string): boolean {
  return list !== "" && list.split(",").includes(item);
}

/** Throws a `UserError` that says what the option takes. */
export function checkValue(name: OptionName, value: OptionValue): void {
  const { initial, values, list, min = 0, max = Number.MAX_SAFE_INTEGER } = OPTIONS[name];
  const refuse = (wanted: string): never => {
    throw new UserError(
      `Invalid value for '${name}': ${JSON.stringify(value)}. It takes ${wanted}.`,
    );
  };
  if (typeof value !== typeof initial) {
    refuse(typeof initial === "boolean" ? "true or false" : `a ${typeof initial}`);
  }
  if (typeof value === "number" && !(Number.isInteger(value) && value >= min && value <= max)) {
    refuse(`a whole number from ${min}${max === Number.MAX_SAFE_INTEGER ? " up" : ` to ${max}`}`);
  }
  if (typeof value === "string" && values) {
    const items = list ? value.split(list === "commas" ? "," : "").filter(Boolean) : [value];
    if (!items.every((item) => values.includes(item))) refuse(values.join(", "));
  }
}
