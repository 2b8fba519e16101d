import type { DirectJob, Program } from "../../core/workbench/jobs/requests.ts";
import { resolve } from "node:path";
import { findProgram } from "../programs.ts";
import { shellArguments, takesRawArguments } from "../shell/process.ts";
import { tryTo } from "../files/errors.ts";

export interface Command extends Required<DirectJob> {
  /** The arguments are for cmd.exe, and must not be quoted again. */
  readonly windowsRawArguments: boolean;
}

/** What to spawn. Throws when there is no such program or folder. */
export function commandOf(program: Program): Command {
  const { cwd } = program;
  const [name, ...args] = "argv" in program ? program.argv : shellArguments(program);
  const variables = "argv" in program ? program.variables : program.command?.variables;
  const found = findProgram(/[\\/]/.test(name) ? resolve(cwd, name) : name);
  if (found === undefined) throw new Error(`there is no program ${name}`);
  if (!tryTo(() => Deno.statSync(cwd))?.isDirectory) throw new Error(`there is no folder ${cwd}`);
  const windowsRawArguments = !("argv" in program) && takesRawArguments(found);
  return { argv: [found, ...args], cwd, variables: variables ?? {}, windowsRawArguments };
}
