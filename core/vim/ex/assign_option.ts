/** Sets an option for `:set` and `:let`, which must take all that Vim takes. */
import { UserError } from "../../base/user_error.ts";
import type { Reach } from "./set.ts";
import { closeUndoStep } from "../../engine/buffer/edit.ts";
import { stateField } from "../../engine/field.ts";
import { tell } from "../../engine/message.ts";
import { getGlobalOption, setOption } from "../../engine/options/access.ts";
import { type AnyOptionName, definitionOf } from "../../engine/options/known.ts";
import type { OptionValue } from "../../engine/options/option.ts";
import type { State } from "../../engine/state.ts";
import { scriptPlace } from "../mappings/scripting.ts";
import { inertOptions } from "./inert_options.ts";
import { isPrivate } from "../../engine/buffer/privacy.ts";
import { beingRead } from "../../engine/focus_events.ts";

/** What scripts asked for and did not get, for `:health`. */
export const ignoredSettings = stateField<readonly string[]>([]);

export function noteIgnored(state: State, what: string): State {
  return ignoredSettings.update(state, (all) => all.includes(what) ? all : [...all, what]);
}

/** The values or items that Vim has for one of Jute's options. Those that Jute lacks are left out. */
const VIM_VALUES: Readonly<Record<string, RegExp>> = {
  clipboard: /^(?:autoselect(?:plus|ml)?|html|exclude:.*)$/,
  formatoptions: /^[a/\]]$/,
  inccommand: /^split$/,
  keymap: /^(?:|[\w-]{6,})$/,
  selection: /^old$/,
  signcolumn: /^(?:number|(?:auto|yes):[\d-]+)$/,
  virtualedit: /^(?:all|insert|NONE)$/,
};

/** Vim takes any number for these, and beyond their limits it means the limit. */
const UNBOUNDED = [
  "undolevels",
  "laststatus",
  "showtabline",
  "scrolloff",
  "sidescrolloff",
  "lines",
  "columns",
];

/** A script is not interrupted with a warning. */
export function ignoring(state: State, setting: string, warning: string): State {
  const noted = noteIgnored(state, setting);
  return scriptPlace(state).script === 0 ? tell(noted, warning, "warning") : noted;
}

function spelled(name: string, value: OptionValue): string {
  return typeof value === "boolean" ? (value ? name : `no${name}`) : `${name}=${value}`;
}

function setInert(state: State, name: string, value: OptionValue, reach: Reach): State {
  const { initial, isFixed } = inertOptions()[name];
  const isUnread = beingRead.get(state) === state.buffer.id && state.buffer.lineless;
  if (name === "swapfile" && !value && isUnread) return isPrivate.set(state, true);
  if (!isFixed) {
    const changed = setOption(state, name, value, reach);
    const isWorthAWord = value !== initial && name !== "cpoptions";
    return isWorthAWord ? ignoring(changed, name, `'${name}' has no effect in Jute`) : changed;
  }
  if (`${value}`.toLowerCase().replace("utf8", "utf-8") === `${initial}`) return state;
  const held = typeof initial === "boolean" ? (initial ? "on" : "off") : initial;
  return ignoring(state, spelled(name, value), `'${name}' is always ${held} in Jute`);
}

export function assignOption(
  state: State,
  name: AnyOptionName,
  value: OptionValue,
  reach: Reach = "both",
): State {
  const { inert, shared, values, list, min = 0, max = Infinity } = definitionOf(state, name);
  if (inert) return setInert(state, name, value, reach);
  // `:help undo-close-block`
  if (name === "undolevels") state = closeUndoStep(state);
  if (shared && reach === "local" && (value === "" || value === -1)) {
    value = getGlobalOption(state, name);
  }
  if (name === "cmdheight") value = Math.min(Number(value), state.world.rows - 1);
  if (/^(?:dictionary|thesaurus)$/.test(name) && /[*?[|;&<>\r\n]/.test(`${value}`)) {
    throw new UserError(`'${name}' takes names of files, without wildcards`, 474);
  }
  if (typeof value === "number" && UNBOUNDED.includes(name)) {
    return setOption(state, name, Math.max(min, Math.min(value, max)), reach);
  }
  const vimValue = VIM_VALUES[name];
  if (typeof value !== "string" || !values || !vimValue) {
    return setOption(state, name, value, reach);
  }
  const separator = list === "commas" ? "," : "";
  const items = list ? value.split(separator) : [value];
  const lacking = items.filter((item) => !values.includes(item) && vimValue.test(item));
  const told = lacking.filter(Boolean).reduce(
    (state, item) => ignoring(state, `${name}=${item}`, `'${name}' has no value ${item} in Jute`),
    state,
  );
  if (!list && lacking.length > 0) return told;
  return setOption(
    told,
    name,
    items.filter((item) => !lacking.includes(item)).join(separator),
    reach,
  );
}
