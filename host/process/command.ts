import type { DirectJob, Program } from "../../core/workbench/jobs/requests.ts";
import { resolve } from "node:path";
import { findProgram } from "../programs.ts";
import { shellArguments } from "../shell/process.ts";
import { tryTo } from "../files/errors.ts";

/** What to spawn. Throws when there is no such program or folder. */
export function commandOf(program: Program): Required<DirectJob> {
  const { cwd } = program;
  const [name, ...args] = "argv" in program ? program.argv : shellArguments(program);
  const variables = "argv" in program ? program.variables : program.command?.variables;
  const found = findProgram(/[\\/]/.test(name) ? resolve(cwd, name) : name);
  if (found === undefined) throw new Error(`there is no program ${name}`);
  if (!tryTo(() => Deno.statSync(cwd))?.isDirectory) throw new Error(`there is no folder ${cwd}`);
  return { argv: [found, ...args], cwd, variables: variables ?? {} };
}
