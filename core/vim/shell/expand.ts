import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import { expandNames } from "../ex/file_names.ts";
import { type ShellCommand, type ShellJob } from "./requests.ts";
import { personalField } from "../../engine/confinement.ts";

/** What `!` stands for in the next shell command. */
export const previousCommand = personalField<ShellCommand | undefined>(undefined);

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

/** Runs in 'shell' and the working folder. Without a command, that is the shell itself. */
export function inShell({ options, world }: State, command: ShellCommand | undefined): ShellJob {
  return { shell: options.shell, command, cwd: world.cwd, input: undefined };
}

/** The variable's value as one word, written to suit the quotes that are open after `before`. */
function reference({ world, options }: State, variable: string, before: string): string {
  if (/pwsh|powershell/i.test(options.shell)) variable = `{env:${variable}}`;
  else if (world.windows && !/sh(?:\.exe)?$/i.test(options.shell)) {
    return before.split('"').length % 2 === 0 ? `%${variable}%` : `"%${variable}%"`;
  }
  const open = openQuote(before);
  if (open === '"') return variable[0] === "{" ? `$${variable}` : `$${variable}""`;
  return open === "'" ? `'"$${variable}"'` : `"$${variable}"`;
}

/** The quote, or the parenthesis of `$(`, that is innermost at the end of a POSIX command. */
function openQuote(command: string): string | undefined {
  const open: string[] = [];
  for (let at = 0; at < command.length; at++) {
    const [character, inside] = [command[at], open.at(-1)];
    if (character === (inside === "(" ? ")" : inside)) open.pop();
    else if (inside === "'") continue;
    else if (character === "\\") at++;
    else if (character === "`" || (character === "(" && command[at - 1] === "$")) {
      open.push(character);
    } else if (inside !== '"' && `"'(`.includes(character)) open.push(character);
  }
  return open.at(-1);
}
