import { parse, TomlError } from "smol-toml";
import { collectedTheme } from "./collection.ts";
import { parseColor, parseStyle } from "./style.ts";
import { BUILT_IN_THEMES, type Theme } from "../../core/layout/theme/themes.ts";

/** Reads a user's theme. Throws a SyntaxError that says what is wrong and where. */
export function parseTheme(toml: string): Theme {
  const { inherits = "nord", palette = {}, styles = {}, ...unknown } = parseToml(toml);
  const [stray] = Object.keys(unknown);
  if (stray !== undefined) {
    throw new SyntaxError(`"${stray}" is not inherits, [palette] or [styles]`);
  }
  const base = BUILT_IN_THEMES.get(String(inherits)) ?? collectedTheme(String(inherits));
  if (base === undefined) {
    throw new SyntaxError(
      `inherits must be one of ${
        [...BUILT_IN_THEMES.keys()].join(", ")
      } or the others that come with Jute`,
    );
  }
  const colors = { ...base.palette, ...checked("palette", palette, parseColor) };
  const roles = checked("styles", styles, (spec: string): unknown => parseStyle(spec, colors));
  return { palette: colors, styles: { ...base.styles, ...roles } };
}

function parseToml(toml: string): Record<string, unknown> {
  try {
    return parse(toml);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    throw new SyntaxError(`line ${error.line}: ${error.message.split("\n")[0]}`);
  }
}

/** A table's strings by their dotted names, each of which `check` must accept. */
function checked(
  section: string,
  table: unknown,
  check: (value: string) => unknown,
): Record<string, string> {
  const entries = flatten(table, section);
  for (const [name, value] of entries) {
    try {
      check(value);
    } catch (error) {
      throw new SyntaxError(`${name}: ${(error as SyntaxError).message}`);
    }
  }
  return Object.fromEntries(
    entries.map(([name, value]: Entry): Entry => [name.slice(section.length + 1), value]),
  );
}

type Entry = [name: string, value: string];

/** TOML reads an unquoted `ui.selection` as a table within a table. */
function flatten(value: unknown, name: string): Entry[] {
  const isSection = !name.includes(".");
  if (typeof value === "string" && !isSection) return [[name, value]];
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    throw new SyntaxError(`${name} must be a ${isSection ? "table" : "string"}`);
  }
  return Object.entries(value).flatMap(([key, inner]: [string, unknown]): Entry[] =>
    flatten(inner, `${name}.${key}`)
  );
}
