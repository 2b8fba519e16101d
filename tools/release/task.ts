/** What the build tasks have in common. */
import { messageOf } from "../../core/base/user_error.ts";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const DIST = join(ROOT, "dist");

/** Runs `work` with a temporary folder. A failure is reported without a stack trace. */
export async function task(name: string, work: (scratch: string) => Promise<void>): Promise<void> {
  const scratch = Deno.realPathSync(Deno.makeTempDirSync({ prefix: `jute-${name}-` }));
  try {
    await work(scratch);
  } catch (error) {
    console.error(`${name}: ${messageOf(error)}`);
    Deno.exitCode = 1;
  } finally {
    Deno.removeSync(scratch, { recursive: true });
  }
}

/** Gives a program's output. If it fails, the error's message ends with all that it complained of. */
export async function run(
  program: string,
  args: readonly string[],
  cwd: string,
): Promise<Uint8Array> {
  // The second keeps macOS's tar from adding a file of attributes to each file.
  const env = { NO_COLOR: "1", COPYFILE_DISABLE: "1", RUST_BACKTRACE: "0" };
  const { success, stdout, stderr } = await new Deno.Command(program, { args: [...args], cwd, env })
    .output();
  if (success) return stdout;
  throw new Error(`${program} ${args[0]} failed:\n${new TextDecoder().decode(stderr).trim()}`);
}

export async function deno(args: readonly string[], cwd: string = ROOT): Promise<string> {
  return new TextDecoder().decode(await run(Deno.execPath(), args, cwd));
}

/** Every file below a folder, sorted, as paths from it with forward slashes. */
export function filesIn(folder: string): string[] {
  return [...Deno.readDirSync(folder)].flatMap(({ name, isDirectory }) =>
    isDirectory ? filesIn(join(folder, name)).map((path) => `${name}/${path}`) : [name]
  ).sort();
}

/** Puts a file in place in one step, so that a copy of it that is running is not disturbed. */
export function writeFile(path: string, content: string | Uint8Array, mode: number = 0o644): void {
  Deno.mkdirSync(dirname(path), { recursive: true });
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  Deno.writeFileSync(`${path}.new`, bytes, { mode });
  Deno.renameSync(`${path}.new`, path);
}
