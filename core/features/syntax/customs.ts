/** The options that a buffer has from its language, and from the indent of its text. */
import { bufferField } from "../../engine/field.ts";
import { getGlobalOption, getOption, setOption } from "../../engine/options/access.ts";
import type { OptionValue } from "../../engine/options/option.ts";
import { type OptionName, OPTIONS } from "../../engine/options/table.ts";
import type { State } from "../../engine/state.ts";
import type { Language } from "../../workbench/languages/entry.ts";
import { languageOf } from "../../workbench/languages/language.ts";
import { type IndentStyle, TABS } from "./indent_style.ts";

type Settings = readonly (readonly [OptionName, OptionValue])[];

const BULLETS = "fb:-,fb:*,fb:+,n:>";
const NUMBERED = String.raw`^\s*\d\+[.)]\s\+`;

/** What the buffer has from its language. */
const given = bufferField<Settings>([]);

/** The 'comments' option, by which `gq`, `J` and wrapping know a language's comments. */
function commentLeaders({ lineComment, blockComment, hasLists }: Language): string {
  const leaders = blockComment?.[0] === "/*" ? ["s1:/*,mb:*,ex:*/"] : [];
  const drawnOut = { "//": ":///,://!", "--": ":---", "%": ":%%", ";;": ":;;;" }[lineComment ?? ""];
  if (drawnOut) leaders.push(drawnOut);
  if (lineComment) leaders.push(`${/\w$/.test(lineComment) ? "b" : ""}:${lineComment}`);
  if (lineComment === ";;") leaders.push(":;");
  if (hasLists) leaders.push(BULLETS);
  return leaders.join(",");
}

function customsOf(state: State, language: Language): Settings {
  const { textwidth, isProse, hasLists, lineComment, blockComment } = language;
  const flags = state.buffer.options.formatoptions.replace("n", "");
  const settings: (Settings[number] | false)[] = [
    Boolean(lineComment ?? blockComment) && ["comments", commentLeaders(language)],
    textwidth !== undefined && ["textwidth", textwidth],
    isProse === true && ["linebreak", true],
    hasLists === true && ["formatoptions", `${flags}n`],
    hasLists === true && ["formatlistpat", NUMBERED],
  ];
  return settings.filter((setting) => setting !== false);
}

function assign(state: State, settings: Settings): State {
  return settings.reduce((state, [name, value]) => setOption(state, name, value, "local"), state);
}

export function applyCustoms(state: State, language: Language): State {
  const settings = customsOf(state, language);
  const { tabs, shiftwidth } = language;
  const isUnchosen = state.options.shiftwidth === OPTIONS.shiftwidth.initial;
  const spaces = shiftwidth && isUnchosen ? { expandtab: true, shiftwidth } : undefined;
  return applyIndent(assign(given.set(state, settings), settings), tabs ? TABS : spaces);
}

/** Takes back what the last language gave, but for what the user has set since. */
export function leaveCustoms(state: State): State {
  const settings = given.get(state.buffer);
  const unchanged = settings.filter(([name, value]) => getOption(state, name) === value);
  const usual = unchanged.map(([name]) => [name, getGlobalOption(state, name)] as const);
  return settings.length === 0 ? state : assign(given.set(state, []), usual);
}

export function applyIndent(state: State, wanted: IndentStyle | undefined): State {
  const tabs = languageOf(state)?.tabs;
  const style = tabs === "standard" || tabs === "required" ? TABS : wanted;
  return assign(state, Object.entries(style ?? {}) as Settings);
}
