/** `:highlight` */
import { UserError } from "../../base/user_error.ts";
import type { ExCall, ExCommand } from "../../engine/command.ts";
import type { State } from "../../engine/state.ts";
import { restyling } from "../../layout/theme/colorscheme.ts";
import { findGroup, type Group, scriptGroups, standardGroups } from "../../layout/theme/groups.ts";
import { print } from "../../vim/ex/output.ts";
import { terminalNumber } from "./colors.ts";
import { restyled } from "./restyle.ts";

/** In the order in which they are listed. */
export const KEYS =
  "term start stop cterm ctermfg ctermbg ctermul ctermfont gui guifg guibg guisp font blend".split(
    " ",
  );
const ATTRIBUTES =
  "bold standout underline undercurl underdouble underdotted underdashed italic reverse nocombine strikethrough"
    .split(" ");

export function allGroups(state: State): Group[] {
  return [...new Map<string, Group>([...standardGroups(), ...scriptGroups.get(state)]).values()];
}

function store(state: State, group: Group): State {
  const key = group.name.toLowerCase(), groups = scriptGroups.get(state);
  if (JSON.stringify(groups.get(key)) === JSON.stringify(group)) return state;
  return scriptGroups.set(restyling.set(state, restyled), new Map(groups).set(key, group));
}

function groupNamed(state: State, name: string): Group {
  if (!/^[\w.@-]+$/.test(name)) {
    throw new UserError(`Invalid character in the group name ${name}`, 669);
  }
  const { name: known = name, settings = {}, link, defaultLink } = findGroup(state, name) ?? {};
  return { name: known, settings, link, defaultLink };
}

/** Gives a group its number, if it has none yet. */
export function nameGroup(state: State, name: string): State {
  return findGroup(state, name) ? state : store(state, groupNamed(state, name));
}

export function shownSettings({ settings }: Group): [string, string][] {
  return KEYS.filter((key) => (settings[key] ?? "NONE") !== "NONE").map((
    key,
  ) => [key, settings[key]]);
}

function hasLook(group: Group): boolean {
  const isStandard = standardGroups().get(group.name.toLowerCase())?.link === undefined &&
    standardGroups().has(group.name.toLowerCase());
  return shownSettings(group).length > 0 ||
    (isStandard && Object.keys(group.settings).length === 0);
}

function listed(group: Group): string {
  const settings = shownSettings(group).map((pair) => pair.join("="));
  const parts = group.link ? [...settings, `links to ${group.link}`] : settings;
  return `${group.name.padEnd(14)} xxx ${parts.join(" ") || "cleared"}`;
}

function cleared({ name, defaultLink }: Group): Group {
  return { name, settings: {}, link: defaultLink, defaultLink };
}

/** Leaves the theme as it is without scripts, and their groups with their numbers. */
export function clearHighlights(state: State): State {
  const own = [...scriptGroups.get(state)].filter(([key]) => !standardGroups().has(key));
  return scriptGroups.set(state, new Map(own.map(([key, group]) => [key, cleared(group)])));
}

function clear(state: State, name: string): State {
  const group = cleared(groupNamed(state, name));
  return store(state, { ...group, settings: group.link ? {} : { cleared: "" } });
}

function link(state: State, words: readonly string[], isDefault: boolean, force: boolean): State {
  if (words.length !== 2) {
    throw new UserError(":highlight link takes two groups", words.length < 2 ? 412 : 413);
  }
  const group = groupNamed(state, words[0]), isRemoved = words[1] === "NONE";
  if (!isRemoved) state = nameGroup(state, words[1]);
  const target = isRemoved ? undefined : findGroup(state, words[1])?.name;
  const defaultLink = isDefault ? group.defaultLink ?? target : group.defaultLink;
  const stays = isDefault
    ? hasLook(group) || group.link !== undefined
    : shownSettings(group).length > 0 && !isRemoved;
  return store(state, { ...group, defaultLink, link: stays && !force ? group.link : target });
}

function checkedValue(key: string, value: string): string {
  if (/^none$/i.test(value)) return "NONE";
  if (/^(?:c?term|gui)$/.test(key)) {
    const names = value.toLowerCase().replace("inverse", "reverse").split(",").filter((name) =>
      !/^(?:none)?$/.test(name)
    );
    if (!names.every((name) => ATTRIBUTES.includes(name))) {
      throw new UserError(`Illegal value: ${value}`, 418);
    }
    return ATTRIBUTES.filter((name) => names.includes(name)).join(",");
  }
  if (!/^cterm(?:fg|bg|ul)$/.test(key) || /^(?:fg|bg|ul)$/i.test(value)) return value;
  const number = terminalNumber(value);
  if (number === undefined) {
    throw new UserError(`Colour name or number not recognized: ${key}=${value}`, 421);
  }
  return String(number);
}

function define(state: State, name: string, text: string, isDefault: boolean): State {
  const group = groupNamed(state, name);
  if (isDefault && (hasLook(group) || group.link)) return state;
  let settings = { ...group.settings };
  for (
    const [whole, given, quoted, bare] of text.matchAll(/([^\s=]+)(?:\s*=\s*(?:'([^']*)'|(\S*)))?/g)
  ) {
    const key = given.toLowerCase(), value = quoted ?? bare;
    if (whole.toUpperCase() === "NONE") settings = { cleared: "" };
    else if (value === undefined) throw new UserError(`Missing equal sign: ${whole}`, 416);
    else if (value === "") throw new UserError(`Missing argument: ${whole}`, 417);
    else if (!KEYS.includes(key)) throw new UserError(`Illegal argument: ${whole}`, 423);
    else settings[key] = checkedValue(key, value);
  }
  return store(state, { ...group, settings, link: undefined });
}

export function highlight(
  state: State,
  { bang, argument }: Pick<ExCall, "bang" | "argument">,
): State {
  const words = argument.replace(/".*/s, "").split(/\s+/).filter(Boolean);
  const means = (word: string): boolean => words.length > 0 && word.startsWith(words[0]);
  const isDefault = words.length > 1 && means("default");
  if (isDefault) words.shift();
  if (means("clear")) return words.length > 1 ? clear(state, words[1]) : clearHighlights(state);
  if (means("link")) return link(state, words.slice(1), isDefault, bang);
  if (words.length > 1) return define(state, words[0], words.slice(1).join(" "), isDefault);
  if (words.length === 0) return print(state, allGroups(state).map(listed).join("\n"));
  const group = findGroup(state, words[0]);
  if (!group) throw new UserError(`Highlight group not found: ${words[0]}`, 411);
  return print(state, listed(group));
}

export const highlightCommand: ExCommand = {
  help: "Give one of Vim's highlight groups a look, link it, clear it or list it",
  bang: true,
  argument: "text",
  complete: (state) => allGroups(state).map(({ name }) => name),
  run: highlight,
};
