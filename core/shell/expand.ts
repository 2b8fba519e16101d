import { stateField } from "../engine/field.ts";
import type { State } from "../engine/state.ts";
import { UserError } from "../engine/user_error.ts";
import { expandNames } from "../ex/file_names.ts";
import type { ShellCommand } from "./requests.ts";

/** What `!` stands for in the next shell command. */
export const previousCommand = stateField<ShellCommand | undefined>(undefined);

const HARMLESS_NAME = /^[\w./][\w./+-]*$/;
const BANG = /\\?!/g;

/**
 * Puts file names in place of `%` and `#`, and the previous command in place of `!`. A name that
 * could mean anything to a shell travels in a variable, so no quoting can turn it into code.
 */
export function expandCommand(state: State, typed: string): ShellCommand {
  const previous = previousCommand.get(state);
  const repeats = typed.match(BANG)?.includes("!") ?? false;
  if (repeats && !previous) {
    throw new UserError("No previous command to put in place of !; write \\! for the sign itself");
  }
  const variables = { ...repeats ? previous?.variables : {} };
  const named = expandNames(state, typed, (name, index) => {
    if (HARMLESS_NAME.test(name) && !(state.world.windows && name.includes("/"))) return name;
    const variable = `JUTE_FILE_${Object.keys(variables).length + 1}`;
    const path = name[0] === "-" ? `./${name}` : name.replace(/^~(?=\/)/, () => state.world.home);
    variables[variable] = state.world.windows ? path.replaceAll("/", "\\") : path;
    return reference(state, variable, typed.slice(0, index));
  });
  const text = named.replace(BANG, (sign) => sign === "!" ? previous?.text ?? "" : "!");
  return { text, variables };
}

/** The variable's value as one word, written to suit the quotes that are open after `before`. */
function reference({ world }: State, variable: string, before: string): string {
  if (/pwsh|powershell/i.test("")) variable = `{env:${variable}}`;
  else if (world.windows && !/sh(?:\.exe)?$/i.test("")) {
    return before.split('"').length % 2 === 0 ? `%${variable}%` : `"%${variable}%"`;
  }
  const open = before.replace(/\\.|'[^']*'|"(?:\\.|[^"\\])*"|(['"]).*/gs, "$1").at(-1);
  if (open === '"') return variable[0] === "{" ? `$${variable}` : `$${variable}""`;
  return open === "'" ? `'"$${variable}"'` : `"$${variable}"`;
}
