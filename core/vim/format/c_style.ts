/** The items of 'cinoptions' that Jute follows, in columns (`:help cinoptions-values`). */
import { type IndentStyle, shiftWidth } from "../../base/text/indent.ts";

/** Each letter's name, and its default as 'cinoptions' would give it. */
const ITEMS = {
  level: ">s",
  afterBraceAtEnd: "e0",
  withoutBraces: "n0",
  functionBrace: "f0",
  opener: "{0",
  closer: "}0",
  afterBraceAtMargin: "^0",
  label: "L-1",
  case: ":s",
  inCase: "=s",
  byCaseLabel: "l0",
  breakUnderCase: "b0",
  access: "gs",
  inAccess: "hs",
  namespace: "N0",
  extern: "E0",
  parameter: "ps",
  returnType: "ts",
  continuation: "+s",
  inComment: "c3",
  comment: "/0",
  unclosed: "(2s",
  deeper: "us",
  alsoAtStart: "U0",
  wrapped: "W0",
  condition: "k0",
  closerUnderLine: "m0",
  java: "j0",
  script: "J0",
  hashComments: "#0",
} as const;

export type CStyle = Readonly<Record<keyof typeof ITEMS, number>>;

export function cStyle(options: IndentStyle & { readonly cinoptions: string }): CStyle {
  const values = new Map<string, number>();
  for (const item of [...Object.values(ITEMS), ...options.cinoptions.split(",")]) {
    const [, letter, sign, number, unit] = /^(.)(-?)([\d.]*)(s?)/.exec(item) ?? [];
    const size = unit ? Math.round(Number(number || 1) * shiftWidth(options)) : Number(number);
    values.set(letter, (sign ? -size : size) || 0);
  }
  const entries = Object.entries(ITEMS).map(([name, [letter]]) => [name, values.get(letter)]);
  return Object.fromEntries(entries);
}
