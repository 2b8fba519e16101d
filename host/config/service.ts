import { parse, TomlError } from "smol-toml";
import { parseConfig, type Statement } from "../../core/workbench/config/statement.ts";
import { handle, type Service } from "../../core/engine/service.ts";

type Table = Record<string, unknown>;

/** An array, inline table or long string may go on for this many lines. */
const LONGEST_VALUE = 200;
const OPENS_VALUE = /=\s*(?:\[|\{|"""|''')/;
/** `key=value` without quotes, which TOML would refuse. */
const PLAIN = /^\s*([\w.-]+|"[^"]*")\s*=\s*([^\s"'[{#].*?)(?:\s+#.*)?\s*$/;

function tryParse(source: string): Table | TomlError {
  try {
    return parse(source);
  } catch (error) {
    if (error instanceof TomlError) return error;
    throw error;
  }
}

/** Each value that is no table, and each empty table, with the keys that lead to it. */
function leaves(value: unknown, path: readonly string[]): [readonly string[], unknown][] {
  const isTable = typeof value === "object" && value !== null && !Array.isArray(value);
  const entries = isTable ? Object.entries(value) : [];
  if (entries.length === 0) return [[path, value]];
  return entries.flatMap(([key, inner]) => leaves(inner, [...path, key]));
}

/** The assignment that starts at `first`, and how many lines it takes. */
function readAssignment(lines: readonly string[], first: number): [Table | TomlError, number] {
  const alone = tryParse(lines[first]);
  if (!(alone instanceof TomlError)) return [alone, 1];
  const [, key, plain] = PLAIN.exec(lines[first]) ?? [];
  if (plain !== undefined) return [tryParse(`${key} = ${JSON.stringify(plain)}`), 1];
  const most = OPENS_VALUE.test(lines[first]) ? Math.min(LONGEST_VALUE, lines.length - first) : 0;
  for (let count = 2; count <= most; count++) {
    const longer = tryParse(lines.slice(first, first + count).join("\n"));
    if (!(longer instanceof TomlError)) return [longer, count];
  }
  return [alone, 1];
}

function mistake(line: number, error: TomlError, advice: string): Statement {
  const cause = error.message.split("\n")[0].replace("Invalid TOML document: ", "");
  return { kind: "mistake", line, problem: `${cause}. ${advice}` };
}

function statementsOf(source: string): Statement[] {
  const lines = source.split("\n");
  const statements: Statement[] = [];
  /** Unset under a header that cannot be read, whose settings must not land in another table. */
  let table: readonly string[] | undefined = [];
  for (let line = 0; line < lines.length; line++) {
    if (/^\s*(#|$)/.test(lines[line])) continue;
    if (/^\s*\[/.test(lines[line])) {
      const header = tryParse(lines[line]);
      const advice = "Write a table as [name]; the settings under this one are left out.";
      table = header instanceof TomlError ? undefined : leaves(header, [])[0][0];
      statements.push({ kind: "table", line });
      if (header instanceof TomlError) statements.push(mistake(line, header, advice));
      continue;
    }
    const [assignment, count] = readAssignment(lines, line);
    if (assignment instanceof TomlError) {
      statements.push(mistake(line, assignment, 'Write name = value, with text in "quotes".'));
    } else if (table) {
      for (const [path, value] of leaves(assignment, table)) {
        statements.push({ kind: "setting", line, path, value });
      }
    }
    line += count - 1;
  }
  return statements;
}

export function startService(): Service {
  return { handlers: [handle(parseConfig, statementsOf)] };
}
