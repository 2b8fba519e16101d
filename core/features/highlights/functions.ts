/** Functions for highlight groups, and for the syntax at a place (`:help syntax-functions`). */
import type { Rope } from "../../base/rope/rope.ts";
import { lastLine } from "../../base/text/lines.ts";
import { type Data, isTrue, toDict, toInteger, toList, toText } from "../../base/values/convert.ts";
import { Dict } from "../../base/values/dict.ts";
import { TRUE } from "../../base/values/value.ts";
import type { Row } from "../../engine/decoration.ts";
import { bufferField } from "../../engine/field.ts";
import { type Arguments, type FunctionTable, returning } from "../../engine/function.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { activeTheme } from "../../layout/theme/colorscheme.ts";
import { findGroup, type Group, roleOfGroup, standardGroups } from "../../layout/theme/groups.ts";
import { fromScript, lineArgument } from "../../vim/functions/places.ts";
import { colorText } from "../../workbench/languages/colors.ts";
import { allGroups, highlight, shownSettings } from "./command.ts";
import { linkedGroup } from "./restyle.ts";

/** In a longer text, colours are found from this many lines above and below the place. */
const REACH = 1000;
const LONGEST_COLORED = 1 << 20;

interface Colored {
  readonly text: Rope;
  readonly filetype: string;
  readonly first: number;
  readonly rows: readonly Row[];
}

/** Scripts ask about one place after another, so the latest answer is kept. */
const colored = bufferField<Colored | undefined>(undefined);

function idOf(state: State, name: string | undefined): number {
  const group = name === undefined ? undefined : findGroup(state, name);
  return group ? allGroups(state).indexOf(group) + 1 : 0;
}

function groupOfRole(role: string | undefined): string | undefined {
  if (role === undefined) return undefined;
  const group = standardGroups().values().find(({ roles }) => roles.includes(role));
  return group?.name ?? groupOfRole(/^(.*)\./.exec(role)?.[1]);
}

/** The colours on screen lag behind the text, so the parser is asked and waited for. */
function withSyntaxId(
  state: State,
  [lnum, col]: Arguments,
  next: (state: State, id: number) => State,
): State {
  const { text, options: { filetype } } = state.buffer;
  const { line, column } = fromScript(text, lineArgument(state, lnum), toInteger(col), "byte");
  if (
    !state.options.syntaxcolors || filetype === "" || line > lastLine(text) || toInteger(col) < 1
  ) return next(state, 0);
  const answer = (state: State, { first, rows }: Colored): State => {
    let end = 0;
    const piece = rows[line - first]?.find(({ text }) => (end += text.length) > column);
    return next(state, idOf(state, groupOfRole(piece?.role)));
  };
  const known = colored.get(state.buffer);
  if (known?.text === text && known.filetype === filetype && known.rows[line - known.first]) {
    return answer(state, known);
  }
  const first = Math.max(0, line - REACH), from = text.lineStart(first);
  const to = Math.min(text.lineEnd(Math.min(lastLine(text), line + REACH)), from + LONGEST_COLORED);
  return ask(
    state,
    colorText,
    { language: filetype, text: text.sliceString(from, to) },
    (state, rows) => {
      const found = { text, filetype, first, rows };
      return answer(colored.set(state, found), found);
    },
    (state) => next(state, 0),
  );
}

/** A colour of Jute's theme, for a group that no script has given one. */
function themeColor(state: State, { name }: Group, side: string): string {
  const { styles, palette } = activeTheme(state),
    style = styles[roleOfGroup(state, name) ?? ""] ?? "";
  const word = (side === "bg" ? /\bon (\S+)/ : /^(?!on |in )(\S+)/).exec(style)?.[1] ?? "";
  return /^#.*/.exec(palette[word] ?? word)?.[0] ?? "";
}

function attribute(state: State, [id, given, mode = ""]: Arguments): Data {
  const group = allGroups(state)[toInteger(id) - 1],
    what = toText(given).toLowerCase().replace("#", "");
  if (!group || what === "name") return group?.name ?? "";
  const kind = toText(mode) || (state.options.termguicolors ? "gui" : "cterm");
  const settings = Object.fromEntries(shownSettings(group));
  if (!/^(?:fg|bg|sp|ul)$/.test(what)) {
    return settings[kind]?.split(",").includes(what.replace("inverse", "reverse")) ? "1" : "";
  }
  const isThemed = kind === "gui" && Object.keys(group.settings).length === 0 && !group.link &&
    /^[fb]g$/.test(what);
  return settings[kind + what] ?? (isThemed ? themeColor(state, group, what) : "");
}

function describe(state: State, named: Group, resolves: boolean): Data {
  const group = resolves ? linkedGroup(state, named.name) ?? named : named;
  const settings = shownSettings(group).map(([key, value]): [string, Data] => [
    key,
    /^(?:c?term|gui)$/.test(key)
      ? Object.fromEntries(value.split(",").map((name) => [name, TRUE]))
      : value,
  ]);
  const rest = group.link
    ? { linksto: group.link }
    : settings.length === 0
    ? { cleared: TRUE }
    : {};
  return {
    id: idOf(state, named.name),
    name: named.name,
    ...Object.fromEntries(settings),
    ...rest,
  };
}

function set(state: State, dict: Dict): State {
  const name = toText(dict.get("name") ?? ""), target = dict.get("linksto");
  const prefix = isTrue(dict.get("default")) ? "default " : "";
  const settings = dict.entries().filter(([key]) => /^(?:c?term|gui|st|font)/.test(key)).map((
    [key, value],
  ) =>
    `${key}='${
      value instanceof Dict
        ? value.keys().filter((each) => isTrue(value.get(each))).join(",") || "NONE"
        : toText(value)
    }'`
  );
  const commands = [
    isTrue(dict.get("cleared")) && `clear ${name}`,
    settings.length > 0 && `${prefix}${name} ${settings.join(" ")}`,
    target !== undefined && `${prefix}link ${name} ${toText(target)}`,
  ];
  const bang = isTrue(dict.get("force"));
  return commands.reduce<State>(
    (state, argument) => argument ? highlight(state, { bang, argument }) : state,
    state,
  );
}

export const groupFunctions: FunctionTable = {
  "synID(lnum, col, trans)": {
    help: "The id of the standard group that Jute's syntax colours give a place",
    run: (state, args) => withSyntaxId(state, args, returning),
  },
  "synstack(lnum, col)": {
    help: "As synID(), as a list",
    run: (state, args) =>
      withSyntaxId(state, args, (state, id) => returning(state, id > 0 ? [id] : [])),
  },
  "synconcealed(lnum, col)": {
    help: "[0, '', 0], since Jute conceals nothing",
    compute: () => [0, "", 0],
  },
  "synIDtrans(id)": {
    help: "The id of the group that a group is linked to",
    compute: ([id], state) =>
      idOf(state, linkedGroup(state, allGroups(state)[toInteger(id) - 1]?.name ?? "")?.name),
  },
  "synIDattr(id, what, mode?)": { help: "A group's name, colour or attribute", read: attribute },
  "hlID(name)": { help: "A group's id", compute: ([name], state) => idOf(state, toText(name)) },
  "hlexists(name)": {
    help: "Whether there is such a group",
    compute: ([name], state) => findGroup(state, toText(name)) !== undefined,
  },
  "hlget(name?, resolve?)": {
    help: "A dictionary for each group",
    read: (state, [name, resolves]) =>
      allGroups(state).filter((group) =>
        name === undefined || group === findGroup(state, toText(name))
      )
        .map((group) => describe(state, group, isTrue(resolves))),
  },
  "hlset(list)": {
    help: "Set groups from dictionaries",
    run: (state, [list]) => toList(list).items.map(toDict).reduce(set, state),
  },
};
