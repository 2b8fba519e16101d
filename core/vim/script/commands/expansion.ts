/** Fills `<args>` and its kin into a user command (`:help <line1>`). */
import type { ExCall } from "../../../engine/command.ts";
import type { UserCommand } from "./definition.ts";

const CODE = /<(?:([qf])-)?(args|bang|count|line1|line2|range|lt|reg(?:ister)?|mods)>/gi;

/** The modifiers that `<mods>` passes on, in its order. */
const MODIFIERS =
  ("browse confirm hide keepalt keepjumps keepmarks keeppatterns lockmarks noswapfile " +
    "unsilent noautocmd sandbox silent verbose aboveleft belowright botright tab topleft vertical horizontal")
    .split(" ");

const SYNONYMS: Readonly<Record<string, string>> = {
  leftabove: "aboveleft",
  rightbelow: "belowright",
};

function inOrder(typed: readonly string[]): string {
  const words = typed.map((word) => SYNONYMS[word] ?? word);
  return MODIFIERS.flatMap((name) =>
    words.findLast((word) => word.replace(/^\d+|!$/g, "") === name) ?? []
  ).join(" ");
}

function inQuotes(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&")}"`;
}

/** `:help <f-args>` */
function asArguments(argument: string, { nargs }: UserCommand): string {
  if (argument === "") return "";
  if (nargs === "1" || nargs === "?") return inQuotes(argument);
  const words = argument.match(/(?:\\[\\ \t]|[^ \t])+/g) ?? [];
  return words.map((word) => inQuotes(word.replace(/\\([\\ \t])/g, "$1"))).join(", ");
}

export function expand(command: UserCommand, call: ExCall, modifiers: readonly string[]): string {
  const { argument, bang, register = "" } = call, countsLines = command.addr === "lines";
  const addresses = call.addresses || (call.count === undefined ? 0 : 1);
  const last = countsLines ? call.last + 1 : call.count ?? call.last + 1;
  const otherwise = command.count ?? (/^\d/.test(command.range ?? "") ? command.range : -1);
  const values: Readonly<Record<string, unknown>> = {
    args: argument,
    bang: bang ? "!" : "",
    count: addresses > 0 ? last : otherwise,
    line1: call.first + 1,
    line2: last,
    range: addresses,
    reg: register,
    register,
    mods: inOrder(modifiers),
  };
  return command.replacement.replace(CODE, (_, form: string | undefined, code: string) => {
    const name = code.toLowerCase(), text = String(values[name]);
    if (name === "lt") return "<";
    if (name === "args" && form?.toLowerCase() === "f") return asArguments(argument, command);
    return form ? inQuotes(text) : text;
  });
}
