/** Reads the display options whose values have a syntax of their own. They throw for a wrong one. */
import type { OptionChange } from "../engine/events.ts";
import type { Feature } from "../engine/feature.ts";
import type { State } from "../engine/state.ts";
import { UserError } from "../base/user_error.ts";
import type { OptionName } from "../engine/options/table.ts";
import { glyphOf, widthOf } from "../base/text/cells.ts";

/** What 'list' shows for each kind of blank. A tab has its first cell and then its others. */
export type ListChars = Partial<Record<"tab" | "space" | "trail" | "nbsp" | "eol", string>>;

/** Vim's other items are accepted, so that its settings carry over, and have no effect. */
const LIST_ITEM = /^(tab|space|trail|nbsp|eol|extends|precedes|conceal|lead|multispace):(.+)$/;

const FILL_CHARS = {
  vert: "│",
  eob: "~",
  fold: " ",
  diff: "╱",
  stl: " ",
  stlnc: " ",
  foldopen: "-",
  foldclose: "+",
  foldsep: "|",
};

export type FillChars = Readonly<typeof FILL_CHARS>;

/** Vim's and Neovim's items for things that Jute never draws. */
const UNUSED_FILL = /^(?:lastline|msgsep|wbr|horiz(?:up|down)?|vert(?:left|right|horiz))$/;

export function parseFillChars(option: string): FillChars {
  if (option === "") return FILL_CHARS;
  const items = itemsOf(option).map((item: string): [string, string] => {
    const [, name = "", value = ""] = /^(\w+):(.*)$/.exec(item) ?? [];
    if ((Object.hasOwn(FILL_CHARS, name) || UNUSED_FILL.test(name)) && isNarrow(value)) {
      return [name, value];
    }
    throw invalid("fillchars", item, "items such as vert:| or eob:~, of one narrow character");
  });
  return { ...FILL_CHARS, ...Object.fromEntries(items) };
}

/** The zero-based columns that 'colorcolumn' names. */
export function tintedColumns(option: string, textwidth: number): number[] {
  return itemsOf(option).flatMap((item: string): number[] => {
    if (/^\d+$/.test(item)) return [Number(item) - 1];
    if (/^[+-]\d+$/.test(item)) return textwidth > 0 ? [textwidth + Number(item) - 1] : [];
    throw invalid("colorcolumn", item, "column numbers such as 80 or +1");
  });
}

export function parseListChars(option: string): ListChars {
  return Object.fromEntries(
    itemsOf(option).map((item: string): [string, string] => {
      const [, name, value] = LIST_ITEM.exec(item) ?? [];
      if (name === undefined || ![...value].every(isNarrow)) {
        throw invalid("listchars", item, "items such as tab:>- or trail:~, of narrow characters");
      }
      return [name, name === "tab" ? value : value[0]];
    }),
  );
}

/** Refuses a new value that the view could not read. */
function checkOption(state: State, { name }: OptionChange): State {
  if (name === "listchars") parseListChars(state.options.listchars);
  if (name === "fillchars") parseFillChars(state.options.fillchars);
  if (name === "showbreak" && ![...state.options.showbreak].every(isNarrow)) {
    throw new UserError("'showbreak' takes only printable, narrow characters", 595);
  }
  if (name === "colorcolumn") {
    for (const { options } of [state, state.window]) tintedColumns(options.colorcolumn, 0);
  }
  return state;
}

export const checkedOptions: Feature = { id: "checkedOptions", hooks: { OptionSet: checkOption } };

function itemsOf(option: string): string[] {
  return option.split(",").filter((item: string): boolean => item !== "");
}

function isNarrow(character: string): boolean {
  return character.length === 1 && widthOf(character) === 1 && glyphOf(character) === character;
}

function invalid(name: OptionName, item: string, wanted: string): UserError {
  return new UserError(
    `Invalid item in '${name}': ${JSON.stringify(item)}. It takes ${wanted}.`,
    474,
  );
}
