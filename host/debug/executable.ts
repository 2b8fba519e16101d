/** Makes a program for lldb to run out of a source file. */
import { parentOf } from "../../core/base/path.ts";
import { IS_WINDOWS } from "../folders.ts";
import { findProgram } from "../programs.ts";
import { buildSource, crateOf } from "./rust.ts";
import { run, type Workshop } from "./workshop.ts";

const COMPILERS: readonly (readonly [RegExp, readonly string[]])[] = [
  [/\.c$/, ["cc", "-g", "-O0"]],
  [/\.(?:cc|cpp|cxx|c\+\+|C)$/, ["c++", "-g", "-O0"]],
  [/\.rs$/, ["rustc", "-g", "--edition=2021"]],
];

/**
 * A source file is compiled alone, or by Cargo. Where that fails, as for one file of several, a program
 * of the same name beside it will do. Anything else is taken to be a program already.
 */
export async function executableFor(path: string, workshop: Workshop): Promise<string> {
  const compiler = COMPILERS.find(([ending]) => ending.test(path))?.[1];
  if (!compiler) return path;
  const crate = path.endsWith(".rs") && crateOf(parentOf(path));
  if (crate) return await buildSource(path, crate, workshop);
  const program = `${workshop.folder()}/program${IS_WINDOWS ? ".exe" : ""}`;
  const libraries = path.endsWith(".rs") || IS_WINDOWS ? [] : ["-lm"];
  const { problem } = await run(
    [...compiler, "-o", program, path, ...libraries],
    workshop.cwd,
    workshop.signal,
  );
  if (problem === undefined) return program;
  const beside = findProgram(path.replace(/\.[^.]*$/, ""));
  workshop.print(beside ? `${path} does not compile alone, so ${beside} is run.\n` : problem);
  if (beside) return beside;
  throw new Error("it does not compile alone. Build it with -g, and use :debug start PROGRAM");
}
