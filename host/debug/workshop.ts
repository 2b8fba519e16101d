import { findProgram } from "../programs.ts";

/** What the set-up of a session may use. */
export interface Workshop {
  readonly cwd: string;
  /** A temporary folder, which goes with the session. */
  readonly folder: () => string;
  readonly print: (text: string) => void;
  readonly signal: AbortSignal;
}

/** `problem` is what a failed program printed as its errors. */
export async function run(
  [name, ...args]: readonly string[],
  cwd: string,
  signal: AbortSignal,
): Promise<{ readonly output: string; readonly problem: string | undefined }> {
  const program = findProgram(name);
  if (!program) return { output: "", problem: `${name} is not installed\n` };
  const { success, stdout, stderr } = await new Deno.Command(program, { args, cwd, signal })
    .output();
  const decoder = new TextDecoder();
  return { output: decoder.decode(stdout), problem: success ? undefined : decoder.decode(stderr) };
}
