/** Lays what `:highlight` has said over the theme. */
import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import {
  findGroup,
  type Group,
  ownRole,
  scriptGroups,
  standardGroups,
} from "../../layout/theme/groups.ts";
import { COLOR_ROLES, type Styles } from "../../layout/theme/roles.ts";
import { BUILT_IN_THEMES, DEFAULT_THEME, type Theme } from "../../layout/theme/themes.ts";
import { screenColor, terminalColor } from "./colors.ts";

/** The name of the Vim colour scheme in use. The theme then shows only where the scheme is silent. */
export const scheme = stateField<string | undefined>(undefined);

const LONGEST_CHAIN = 100;

/** Vim's attributes, and those of themes. */
const ATTRIBUTES: Readonly<Record<string, string>> = {
  bold: "bold",
  italic: "italic",
  underline: "underline",
  underdouble: "underline",
  underdotted: "underline",
  underdashed: "underline",
  undercurl: "undercurl",
  strikethrough: "strikethrough",
  reverse: "reverse",
  standout: "reverse",
};
const ATTRIBUTE_WORDS = /\b(?:bold|dim|italic|underline|undercurl|strikethrough|reverse)\b/g;

/** The palette's colours that a group gives, for the parts of Jute that Vim has no group for. */
const PALETTE = [
  ["text", "Normal", "fg"],
  ["subtle", "Normal", "fg"],
  ["background", "Normal", "bg"],
  ["comment", "Comment", "fg"],
  ["faint", "LineNr", "fg"],
  ["surface", "CursorLine", "bg"],
  ["panel", "StatusLine", "bg"],
  ["popup", "Pmenu", "bg"],
  ["selection", "Visual", "bg"],
] as const;

/** What is left undefined stays as the theme has it. "none" is the terminal's own colour. */
interface Look {
  readonly fg?: string;
  readonly bg?: string;
  readonly line?: string;
  readonly attributes?: readonly string[];
}

/** The group at the end of the links from `name`. */
export function linkedGroup(state: State, name: string): Group | undefined {
  let group = findGroup(state, name);
  for (let steps = 0; group?.link && steps < LONGEST_CHAIN; steps++) {
    group = findGroup(state, group.link);
  }
  return group;
}

/** A group that has only the other kind of colours is shown in those. */
export function kindOf({ options }: State, { settings }: Group): "gui" | "cterm" {
  const [first, second] = options.termguicolors
    ? ["gui", "cterm"] as const
    : ["cterm", "gui"] as const;
  const hasColors = (kind: string): boolean => `${kind}fg` in settings || `${kind}bg` in settings;
  return hasColors(first) || (!hasColors(second) && first in settings) ? first : second;
}

function lookOf(state: State, group: Group): Look {
  const kind = kindOf(state, group), { settings } = group;
  const color = (key: string): string | undefined => {
    const given = settings[key]?.toLowerCase();
    if (given === undefined || given === "none") return given;
    if (/^(?:fg|foreground)$/.test(given)) return "text";
    if (/^(?:bg|background)$/.test(given)) return "background";
    return key.startsWith("gui") ? screenColor(given) : terminalColor(given);
  };
  const attributes = settings[kind]?.split(",").flatMap((name) => ATTRIBUTES[name] ?? []);
  const [fg, bg, line] = [
    color(`${kind}fg`),
    color(`${kind}bg`),
    color(kind === "gui" ? "guisp" : "ctermul"),
  ];
  // Roles are laid over one another, and one that reverses would turn round those above it.
  const swaps = attributes?.includes("reverse") &&
    [fg, bg].every((each) => each && each !== "none");
  if (!swaps) return { fg, bg, line, attributes };
  return { fg: bg, bg: fg, line, attributes: attributes?.filter((name) => name !== "reverse") };
}

function styleOf(styles: Styles, role: string | undefined): string {
  if (role === undefined) return "";
  return styles[role] ?? styleOf(styles, /^(.*)\./.exec(role)?.[1]);
}

function groupStyle(state: State, name: string, styles: Styles): string {
  const group = linkedGroup(state, name);
  if (!group) return "";
  const { fg, bg, line, attributes } = lookOf(state, group);
  const usual = styleOf(styles, standardGroups().get(group.name.toLowerCase())?.roles[0]);
  const isOwn = scriptGroups.get(state).has(group.name.toLowerCase());
  const startsPlain = group.settings.cleared !== undefined ||
    (isOwn && scheme.get(state) && (fg || bg));
  const base = startsPlain ? "" : attributes ? usual.replace(ATTRIBUTE_WORDS, "") : usual;
  return [base, fg, bg && `on ${bg}`, line && `in ${line}`, ...attributes ?? []].filter(Boolean)
    .join(" ");
}

function isTouched(state: State, name: string | undefined): boolean {
  const key = name?.toLowerCase();
  return key !== undefined &&
    (scriptGroups.get(state).has(key) || isTouched(state, standardGroups().get(key)?.link));
}

function bareTheme({ options }: State): Theme {
  const { palette } = BUILT_IN_THEMES.get(options.background === "light" ? "paper" : "") ??
    DEFAULT_THEME;
  return {
    palette,
    styles: {
      ...COLOR_ROLES,
      "ui.text": "",
      "ui.background": "",
      variable: "",
      property: "",
      punctuation: "",
    },
  };
}

function build(state: State, theme: Theme): Theme {
  const isScheme = scheme.get(state) !== undefined, base = isScheme ? bareTheme(state) : theme;
  const [palette, styles] = [{ ...base.palette }, { ...base.styles }];
  for (
    const [name, source, side] of PALETTE.filter(([, source]) => isScheme || source === "Normal")
  ) {
    const group = linkedGroup(state, source), color = group && lookOf(state, group)[side];
    if (color && /^(?:#|ansi)/.test(color)) palette[name] = color;
  }
  for (const { name, roles } of standardGroups().values()) {
    if (isTouched(state, name)) {
      for (const role of roles) styles[role] = groupStyle(state, name, base.styles);
    }
  }
  for (const key of scriptGroups.get(state).keys()) {
    styles[ownRole(key)] = groupStyle(state, key, base.styles);
  }
  styles["ui.background"] = /on \S+(?!.* on )/.exec(styles["ui.text"])?.[0] ?? "";
  return { palette, styles };
}

let latest: { readonly inputs: readonly unknown[]; readonly theme: Theme } | undefined;

/** The same object as long as nothing has changed, since a new theme draws the whole screen again. */
export function restyled(state: State, theme: Theme): Theme {
  const { termguicolors, background } = state.options;
  const inputs = [theme, scriptGroups.get(state), scheme.get(state), termguicolors, background];
  if (!latest?.inputs.every((input, index) => input === inputs[index])) {
    latest = { inputs, theme: build(state, theme) };
  }
  return latest.theme;
}
