/** 'diffopt' */
import { UserError } from "../../base/user_error.ts";

export interface DiffSettings {
  readonly filler: boolean;
  readonly context: number;
  readonly foldcolumn: number;
  readonly vertical: boolean;
  readonly closeoff: boolean;
  readonly hiddenoff: boolean;
  readonly followwrap: boolean;
  readonly iblank: boolean;
  /** The items that make unequal lines count as equal, and what they make of a line. */
  readonly ignored: string;
  readonly essence: ((line: string) => string) | undefined;
}

const IGNORING: Readonly<Record<string, (line: string) => string>> = {
  icase: (line) => line.toLowerCase(),
  iwhite: (line) => line.replace(/[ \t]+/g, " ").trimEnd(),
  iwhiteall: (line) => line.replace(/[ \t]+/g, ""),
  iwhiteeol: (line) => line.trimEnd(),
};

/** There is one algorithm, so the items that choose one change nothing. */
const ITEM =
  /^(?:filler|iblank|icase|iwhite(?:all|eol)?|horizontal|vertical|closeoff|hiddenoff|followwrap|internal|indent-heuristic|(?:context|foldcolumn|linematch):\d+|algorithm:(?:myers|minimal|patience|histogram))$/;

let remembered: { option: string; settings: DiffSettings } | undefined;

/** Throws a `UserError` for an unknown item. */
export function diffSettings(option: string): DiffSettings {
  if (remembered?.option === option) return remembered.settings;
  const items = option.split(",").filter(Boolean);
  const wrong = items.find((item) => !ITEM.test(item));
  if (wrong) throw new UserError(`Invalid item in 'diffopt': ${wrong}`, 474);
  const number = (name: string, usual: number): number =>
    Number(items.findLast((item) => item.startsWith(`${name}:`))?.split(":")[1] ?? usual);
  const ignoring = items.filter((item) => Object.hasOwn(IGNORING, item));
  const essence = (line: string): string =>
    ignoring.reduce((text, item) => IGNORING[item](text), line);
  const settings = {
    filler: items.includes("filler"),
    // A filler row needs a line outside the fold to stand above.
    context: Math.max(1, number("context", 6)),
    foldcolumn: Math.min(12, number("foldcolumn", 2)),
    vertical: items.lastIndexOf("vertical") > items.lastIndexOf("horizontal"),
    closeoff: items.includes("closeoff"),
    hiddenoff: items.includes("hiddenoff"),
    followwrap: items.includes("followwrap"),
    iblank: items.includes("iblank"),
    ignored: ignoring.join(),
    essence: ignoring.length > 0 ? essence : undefined,
  };
  remembered = { option, settings };
  return settings;
}
