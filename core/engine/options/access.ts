import { allBuffers, changeBuffer } from "../buffer/buffer_list.ts";
import { fire } from "../fire.ts";
import { type AnyOptionName, definitionOf } from "./known.ts";
import { type Buffer, declareModified, isModified, updateBuffer } from "../buffer/buffer.ts";
import type { State } from "../state.ts";
import { UserError } from "../../base/user_error.ts";
import { permit } from "../confinement.ts";
import type { Option, OptionValue, Scope } from "./option.ts";
import { setInWindow, shareInWindows } from "./window_local.ts";

/** An option that a feature added has no value here until it is set. */
type Values = Readonly<Record<string, OptionValue | undefined>>;

/** The value in force in the focused buffer and window. */
export function getOption(state: State, name: AnyOptionName): OptionValue {
  if (name === "modified") return isModified(state.buffer);
  const { scope, read } = definitionOf(state, name);
  if (read) return read(state);
  const local: Values = scope === "global" ? state.options : state[scope].options;
  return local[name] ?? getGlobalOption(state, name);
}

/** The value that new buffers and windows start with. */
export function getGlobalOption(state: State, name: AnyOptionName): OptionValue {
  return (state.options as Values)[name] ?? definitionOf(state, name).initial;
}

/** Sets an option as `:set`, `:setlocal` or `:setglobal` would. Throws when the value is wrong. */
export function setOption(
  state: State,
  name: AnyOptionName,
  value: OptionValue,
  reach: "both" | "local" | "global" = "both",
): State {
  const definition = definitionOf(state, name);
  permit(state, { kind: "option", name });
  checkValue(name, value, definition);
  if (name === "modified") {
    return reach === "global" ? state : declareModified(state, value === true);
  }
  const { scope } = definition;
  const change = { name, before: getOption(state, name), reach };
  if (definition.shared && reach !== "local") state = share(state, name, value, scope);
  if (definition.write && reach !== "global") state = definition.write(state, value);
  if (scope === "global" || (reach !== "local" && !definition.own)) {
    state = { ...state, options: { ...state.options, [name]: value } };
  }
  if (scope === "window" && reach !== "global") state = setInWindow(state, name, value, reach);
  if (scope === "buffer" && reach !== "global") {
    state = updateBuffer(state, { options: { ...state.buffer.options, [name]: value } });
  }
  state = state.registry.hooks("OptionSet").reduce((state, hook) => hook(state, change), state);
  const { filetype: match } = state.buffer.options;
  return name === "filetype" && reach !== "global" && match
    ? fire(state, "FileType", { match })
    : state;
}

function share(state: State, name: AnyOptionName, value: OptionValue, scope: Scope): State {
  if (scope === "window") return shareInWindows(state, name, getGlobalOption(state, name), value);
  const followers = allBuffers(state)
    .filter(({ options }) => (options as Values)[name] === getGlobalOption(state, name));
  const follow = (buffer: Buffer): Buffer => ({
    ...buffer,
    options: { ...buffer.options, [name]: value },
  });
  return followers.reduce((state, { id }) => changeBuffer(state, id, follow), state);
}

/** Whether a comma-separated option holds `item`. */
export function listHas(list: string, item: string): boolean {
  return list !== "" && list.split(",").includes(item);
}

/** Throws a `UserError` that says what the option takes. */
export function checkValue(name: string, value: OptionValue, definition: Option): void {
  const { initial, values, list, min = 0, max = Number.MAX_SAFE_INTEGER } = definition;
  const refuse = (wanted: string): never => {
    throw new UserError(
      `Invalid value for '${name}': ${JSON.stringify(value)}. It takes ${wanted}.`,
      474,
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
