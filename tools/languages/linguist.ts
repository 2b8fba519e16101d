/** Shares out Linguist's extensions, file names, interpreters and aliases among Jute's types. */
import * as linguist from "linguist-languages";
import type { Language } from "../../core/workbench/languages/entry.ts";
import { ENTRIES } from "../../core/workbench/languages/types/mod.ts";

interface Known {
  readonly name: string;
  readonly extensions?: readonly string[];
  readonly filenames?: readonly string[];
  readonly interpreters?: readonly string[];
  readonly aliases?: readonly string[];
}

const KNOWN = Object.values(linguist) as readonly Known[];

/** In the order of the generated lists. */
const FIELDS = {
  extensions: ({ extensions = [] }: Known) => extensions.map((end) => end.slice(1).toLowerCase()),
  fileNames: ({ filenames = [] }: Known) => filenames,
  interpreters: ({ interpreters = [] }: Known) => interpreters,
  aliases: ({ name, aliases = [] }: Known) => [name, ...aliases].map((name) => name.toLowerCase()),
} as const;
type Field = keyof typeof FIELDS;

/** Extensions that Linguist gives to one language, but that files of any kind have. */
const VAGUE =
  /^(?:\d\w*|cgi|fcgi|in|inc|tmp|dat|data|out|bak|old|lock|mod|list|pem|key|pub|sig|bin|app|def|spec|help|config|me|ms|no|fun|tab|map|msg|raw|script|prefs|url|pro|plugin|workflow|command|tool|al|x|p|w|n|i)$/;

function sourcesOf({ name, linguist = [] }: Language): Known[] {
  return linguist.map((wanted) => {
    const found = KNOWN.find(({ name }) => name === wanted);
    if (!found) throw new Error(`The type ${name} names "${wanted}", which Linguist lacks`);
    return found;
  });
}

/**
 * An entry that lists a name itself keeps it. Else it goes to a language that has it first in its
 * list, even if that is none of Jute's, and else to the first that has it at all.
 */
function ownerOf(field: Field, name: string): Language | undefined {
  const listed = ENTRIES.find((entry) => entry[field]?.includes(name));
  if (listed) return listed;
  const has = (known: Known): boolean => FIELDS[field](known).includes(name);
  const leads = (known: Known): boolean => FIELDS[field](known)[0] === name;
  const test = field === "extensions" && KNOWN.some(leads) ? leads : has;
  return ENTRIES.find((entry) => SOURCES.get(entry)?.some(test));
}

const SOURCES = new Map(ENTRIES.map((entry) => [entry, sourcesOf(entry)]));

function namesFor(entry: Language, field: Field): string {
  return [...new Set(SOURCES.get(entry)?.flatMap(FIELDS[field]))].filter((name) =>
    !name.includes(" ") && !entry[field]?.includes(name) && ownerOf(field, name) === entry &&
    !(field === "extensions" && VAGUE.test(name)) &&
    !(field === "aliases" &&
      ENTRIES.some((other) => other.name === name || other.extensions?.includes(name)))
  ).join(" ");
}

export function linguistModule(): string {
  const rows = ENTRIES.filter(({ linguist }) => linguist?.length).map((entry) => {
    const lists = (Object.keys(FIELDS) as Field[]).map((field) => namesFor(entry, field));
    while (lists.at(-1) === "") lists.pop();
    return `  ${entry.name}: [${lists.map((list) => JSON.stringify(list)).join(", ")}],\n`;
  });
  return "// deno-fmt-ignore-file\n" +
    "// Written by `deno task languages` from GitHub's Linguist (linguist-languages, MIT licence).\n\n" +
    "/** For each type: its extensions, file names, interpreters and aliases. */\n" +
    `export const FROM_LINGUIST: Readonly<Record<string, readonly string[]>> = {\n${
      rows.join("")
    }};\n`;
}
