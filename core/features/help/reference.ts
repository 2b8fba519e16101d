/** The reference page, written from the registries. */
import type { Feature } from "../../engine/feature.ts";
import { indexFunctions } from "../../engine/function.ts";
import { type Entry, redox } from "../../engine/keys/entry.ts";
import { parseKeys, spellKeys } from "../../engine/keys/key.ts";
import type { Option, OptionValue } from "../../engine/options/option.ts";
import { OPTIONS } from "../../engine/options/table.ts";
import { codeSpan, rowOf } from "./markup.ts";

export interface Row {
  /** The topics that lead here, the main one first. */
  readonly topics: readonly string[];
  readonly summary: string;
  readonly cells: readonly string[];
}

interface Section {
  readonly title: string;
  readonly lead: string;
  readonly columns: readonly string[];
  readonly rows: readonly Row[];
}

interface Reference {
  readonly text: string;
  /** Each row of its tables, with its line in `text`. */
  readonly rows: readonly (Row & { readonly line: number })[];
}

type KeyTables = (feature: Feature) => readonly (Readonly<Record<string, Entry>> | undefined)[];

const KEY_SECTIONS: readonly (readonly [title: string, lead: string, prefix: string, KeyTables])[] =
  [
    [
      "Motions",
      "These move the cursor, or say how far an operator reaches.",
      "",
      (f) => [f.motions],
    ],
    ["Text objects", "These follow an operator, or select in Visual mode.", "", (f) => [f.objects]],
    ["Operators", "These take a motion, an object or the selection.", "", (f) => [f.operators]],
    ["Normal mode", "`:help u` finds one of these.", "", (f) => [f.normal]],
    ["Visual mode", "`:help v_J` finds one of these.", "v_", (f) => [f.visualOperators, f.visual]],
    ["Insert mode", "`:help i_<C-w>` finds one of these.", "i_", (f) => [f.insert]],
    ["Command-line mode", "`:help c_<C-r>` finds one of these.", "c_", (f) => [f.commandLine]],
  ];

const OPENING = [
  "# Reference",
  "",
  "Every key, command, option and function. `deno task reference` writes it from Jute's tables.",
  "",
  "Keys are in Vim's notation, and `<Space>` at the start is the `'leader'` key. A key with several",
  "rows has its later meanings only in some places, such as a menu or the explorer.",
];

function keyRows(tables: ReturnType<KeyTables>, prefix: string): Row[] {
  return tables.flatMap((table) => Object.entries(table ?? {})).map(([notation, entry]) => {
    const keys = [notation, ...entry.aliases ?? []]
      .map((keys) => spellKeys(parseKeys(keys)).replaceAll("<Leader>", "<Space>"));
    const summary = entry.help + (entry.when === redox ? " (with `keymap=redox`)" : "");
    const argument = entry.argument ? ` and ${ARGUMENTS[entry.argument]}` : "";
    const cells = [keys.map(codeSpan).join(" ") + argument, summary];
    return { topics: keys.map((keys) => prefix + keys), summary, cells };
  });
}

const ARGUMENTS = { character: "a character", name: "a name", "two characters": "two characters" };

function commandRows(features: readonly Feature[]): Row[] {
  const bare = (name: string): string => name.replace(/[[\]]/g, "");
  return features.flatMap(({ commands }) => Object.entries(commands ?? {}))
    .sort(([a], [b]) => bare(a) < bare(b) ? -1 : 1)
    .map(([name, { aliases = [], help, range, bang }]) => {
      const names = [name, ...aliases].map((name) => `:${name}`);
      const takes = [range && (range === "number" ? "count" : "range"), bang && "`!`"];
      const cells = [names.map(codeSpan).join(" "), takes.filter(Boolean).join(", "), help];
      return { topics: names.map(bare), summary: help, cells };
    });
}

function shownValue(value: OptionValue): string {
  if (typeof value === "boolean") return value ? "on" : "off";
  return value === "" ? "empty" : codeSpan(String(value));
}

function optionRow(name: string, option: Option): Row {
  const { help, aliases = [], initial, vim, values, scope } = option;
  const topics = [name, ...aliases].map((name) => `'${name}'`);
  const notes = [
    help,
    values && `Values: ${values.map(shownValue).join(", ")}`,
    scope !== "global" && `For each ${scope}`,
    `Default: ${shownValue(initial)}${vim === undefined ? "" : ` (Vim: ${shownValue(vim)})`}`,
  ];
  const cells = [topics.map(codeSpan).join(" "), notes.filter(Boolean).join(". ")];
  return { topics, summary: help, cells };
}

function namedRow(topic: string, shown: string, summary: string): Row {
  return { topics: [topic], summary, cells: [codeSpan(shown), summary] };
}

function sections(features: readonly Feature[]): Section[] {
  return [
    ...KEY_SECTIONS.map(([title, lead, prefix, tables]) => ({
      title,
      lead,
      columns: ["Keys", "Meaning"],
      rows: keyRows(features.flatMap(tables), prefix),
    })),
    {
      title: "Commands",
      lead: "The part in brackets may be left out.",
      columns: ["Command", "Takes", "Meaning"],
      rows: commandRows(features),
    },
    {
      title: "Options",
      lead: "Use `:set`, or the [config](configuration.md). Vim's defaults hold under `-u NONE`.",
      columns: ["Option", "Meaning"],
      rows: [OPTIONS, ...features.map(({ options }) => options ?? {})]
        .flatMap((table) => Object.entries(table)).filter(([, { inert }]) => !inert)
        .sort(([a], [b]) => a < b ? -1 : 1).map(([name, option]) => optionRow(name, option)),
    },
    {
      title: "Functions",
      lead: "For [Vimscript](vimscript.md). An argument with a `?` may be left out.",
      columns: ["Function", "Meaning"],
      rows: [...indexFunctions(features.map(({ functions }) => functions ?? {})).values()]
        .sort((a, b) => a.name < b.name ? -1 : 1)
        .map(({ name, signature, entry }) => namedRow(`${name}()`, signature, entry.help)),
    },
    {
      title: "Variables",
      lead: "Those that Jute itself sets.",
      columns: ["Variable", "Meaning"],
      rows: [...new Map(features.flatMap(({ variables }) => Object.entries(variables ?? {})))]
        .sort(([a], [b]) => a < b ? -1 : 1)
        .map(([name, { help }]) => namedRow(`v:${name}`, `v:${name}`, help)),
    },
  ];
}

export function writeReference(features: readonly Feature[]): Reference {
  const lines = [...OPENING];
  const placed: (Row & { line: number })[] = [];
  for (const { title, lead, columns, rows } of sections(features)) {
    lines.push("", `## ${title}`, "", lead, "", rowOf(columns), rowOf(columns.map(() => "---")));
    for (const row of rows) placed.push({ ...row, line: lines.push(rowOf(row.cells)) - 1 });
  }
  return { text: lines.join("\n") + "\n", rows: placed };
}
