/** Chooses the TextMate grammars that Jute ships. */
import { grammars, injections } from "tm-grammars";
import { ENTRIES } from "../../core/workbench/languages/types/mod.ts";

const PERMITTED = /^(?:MIT|Apache-2\.0|BSD-[23]-Clause|ISC|MPL-2\.0)$/;

const USABLE = new Map(
  [...grammars, ...injections].filter(({ license }) => PERMITTED.test(license ?? ""))
    .map((grammar) => [grammar.name, grammar]),
);

/** Those that the table names, and those that these embed. */
function shipped(): string[] {
  const names = new Set(
    ENTRIES.flatMap(({ textmate }) => typeof textmate === "string" ? textmate : []),
  );
  // The package does not say that `jinja-html` takes this one in.
  names.add("jinja");
  for (const name of names) {
    const grammar = USABLE.get(name);
    if (!grammar) throw new Error(`tm-grammars has no grammar ${name} with a licence that suits`);
    for (const inner of grammar.embedded ?? []) if (USABLE.has(inner)) names.add(inner);
  }
  return [...names].sort();
}

export function scopesModule(): string {
  const rows = shipped().map((name) => {
    const { scopeName, injectTo = [] }: { scopeName: string; injectTo?: string[] } = USABLE.get(
      name,
    )!;
    return `  "${name}": ${JSON.stringify([scopeName, ...injectTo]).replaceAll(",", ", ")},\n`;
  });
  return "// deno-fmt-ignore-file\n// Written by `deno task languages`.\n\n" +
    "/** Each grammar of tm-grammars that Jute ships: its scope, and those that it is injected into. */\n" +
    `export const SCOPES: Readonly<Record<string, readonly string[]>> = {\n${rows.join("")}};\n`;
}
