/** Makes a program for lldb to run out of a source file. */
import { joinPath, lineage, parentOf } from "../../core/base/path.ts";
import { tryTo } from "../files/errors.ts";
import { IS_WINDOWS } from "../folders.ts";
import { findProgram } from "../programs.ts";

/** What the set-up of a session may use. */
export interface Workshop {
  readonly cwd: string;
  /** A temporary folder, which goes with the session. */
  readonly folder: () => string;
  readonly print: (text: string) => void;
  readonly signal: AbortSignal;
}

const COMPILERS: readonly (readonly [RegExp, readonly string[]])[] = [
  [/\.c$/, ["cc", "-g", "-O0"]],
  [/\.(?:cc|cpp|cxx|c\+\+|C)$/, ["c++", "-g", "-O0"]],
  [/\.rs$/, ["rustc", "-g", "--edition=2021"]],
];

async function run(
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

async function buildCrate(
  source: string,
  folder: string,
  { print, signal }: Workshop,
): Promise<string> {
  const { output, problem } = await run(
    ["cargo", "build", "--message-format=json-render-diagnostics"],
    folder,
    signal,
  );
  if (problem !== undefined) print(problem);
  const built = output.split("\n").filter((line) => line.startsWith("{"))
    .map((line): { executable?: string; target?: { src_path: string } } => JSON.parse(line))
    .filter(({ executable }) => executable);
  const chosen = built.find(({ target }) => target?.src_path === source) ?? built.at(-1);
  if (problem === undefined && chosen) return chosen.executable!;
  throw new Error("cargo built no program");
}

/**
 * A source file is compiled alone, or by Cargo. Where that fails, as for one file of several, a program
 * of the same name beside it will do. Anything else is taken to be a program already.
 */
export async function executableFor(path: string, workshop: Workshop): Promise<string> {
  const compiler = COMPILERS.find(([ending]) => ending.test(path))?.[1];
  if (!compiler) return path;
  const crate = path.endsWith(".rs") &&
    lineage(parentOf(path)).find((folder) =>
      tryTo(() => Deno.statSync(joinPath(folder, "Cargo.toml")))
    );
  if (crate) return await buildCrate(path, crate, workshop);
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
