import { MAX_INSERTION } from "../../core/engine/buffer/edit.ts";
import { Rope } from "../../core/base/rope/rope.ts";
import type { Captured, ShellJob } from "../../core/vim/shell/requests.ts";
import { IS_WINDOWS } from "../folders.ts";
import { killGroup } from "../programs.ts";
import { tryTo } from "../files/errors.ts";
import { exists } from "../files/stat.ts";
import { inUtf8 } from "../process/output.ts";
import { consoleStream } from "../windows/console_stream.ts";

const KEPT_ERRORS = 4000;
const PIPE_BATCH = 1 << 16;

function shellOf(job: ShellJob): string {
  return job.shell || Deno.env.get(IS_WINDOWS ? "COMSPEC" : "SHELL") || (IS_WINDOWS ? "cmd" : "sh");
}

/** cmd.exe takes its command line whole, and does not undo the usual quoting of arguments. */
export function takesRawArguments(program: string): boolean {
  return IS_WINDOWS && /cmd(?:\.exe)?$/i.test(program);
}

/** The shell, and the arguments that make it run the job's command. */
export function shellArguments(job: ShellJob): string[] {
  const shell = shellOf(job), text = job.command?.text;
  if (text === undefined) return [shell];
  return takesRawArguments(shell) ? [shell, "/d", "/s", "/c", `"${text}"`] : [shell, "-c", text];
}

function spawn(
  job: ShellJob,
  options: Deno.CommandOptions,
  wrapper: string[] = [],
): Deno.ChildProcess {
  const { command } = job;
  // A folder that was deleted cannot be entered, so an empty one stands in, and is deleted in turn.
  const standIn = exists(job.cwd) ? undefined : Deno.makeTempDirSync({ prefix: "jute-" });
  const cwd = standIn ?? job.cwd;
  const shell = shellOf(job);
  const [program, ...args] = [...wrapper, ...shellArguments(job)];
  const windowsRawArguments = takesRawArguments(shell);
  const settings = { ...options, args, cwd, env: command?.variables, windowsRawArguments };
  try {
    return new Deno.Command(program, settings).spawn();
  } catch (error) {
    const missing = error instanceof Deno.errors.NotFound && !/cwd/.test(error.message);
    const cause = missing ? "there is no such program" : (error as Error).message;
    throw new Error(`Cannot start the shell ${shell}: ${cause}`);
  } finally {
    if (standIn) tryTo(() => Deno.removeSync(standIn));
  }
}

/** A command need not read all of its input, so a closed pipe is no failure. */
async function feed(child: Deno.ChildProcess, input: Rope): Promise<void> {
  const writer = child.stdin.getWriter();
  try {
    for (let from = 0; from < input.length;) {
      // Whole lines, so that no piece ends inside a surrogate pair.
      const line = input.lineAt(Math.min(input.length, from + PIPE_BATCH));
      const to = Math.min(input.length, input.lineEnd(line) + 1);
      await writer.write(
        await new Blob([...input.slice(from, to).utf8Chunks()] as BlobPart[]).bytes(),
      );
      from = to;
    }
    await writer.close();
  } catch {
    await writer.abort().catch((): void => {});
  }
}

async function readOutput(stream: ReadableStream<Uint8Array>, limit: number): Promise<Rope> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of stream) {
    size += piece.length;
    if (size > limit) {
      throw new Error(`The command wrote more than ${limit} bytes; the text is unchanged`);
    }
    pieces.push(piece);
  }
  const output = Rope.fromUtf8(await new Blob(pieces as BlobPart[]).bytes());
  return IS_WINDOWS ? Rope.from(output.toString().replaceAll("\r\n", "\n")) : output;
}

async function readErrors(stream: ReadableStream<Uint8Array>): Promise<string> {
  const decoder = new TextDecoder();
  let errors = "";
  for await (const piece of stream) {
    errors = (errors + decoder.decode(piece, { stream: true })).slice(-KEPT_ERRORS);
  }
  return errors.replaceAll("\r\n", "\n");
}

export async function capture(job: ShellJob, signal: AbortSignal): Promise<Captured> {
  const { input } = job;
  const stdin = input ? "piped" : "null";
  const child = spawn(job, { stdin, stdout: "piped", stderr: "piped", detached: !IS_WINDOWS });
  return await collect(child, input, signal);
}

/** Feeds a child that has pipes and a process group of its own, and gathers what it writes. */
export async function collect(
  child: Deno.ChildProcess,
  input: Rope | undefined,
  signal: AbortSignal,
): Promise<Captured> {
  const stop = (): void => killGroup(child, "SIGTERM");
  signal.addEventListener("abort", stop);
  try {
    const [output, errors, { code }] = await Promise.all([
      readOutput(inUtf8(child.stdout, input), (input?.byteLength ?? 0) + MAX_INSERTION),
      readErrors(inUtf8(child.stderr)),
      child.status,
      input && feed(child, input),
    ]);
    return { status: code, output, errors };
  } catch (error) {
    stop();
    throw error;
  } finally {
    signal.removeEventListener("abort", stop);
  }
}

/** Runs a job on the editor's own standard output. `interactive` says that this is a terminal. */
export async function runVisibly(job: ShellJob, interactive: boolean): Promise<number> {
  const { input } = job;
  const stdin = input ? "piped" : interactive ? "inherit" : "null";
  // After `jute -`, standard input is a pipe that has run dry.
  const reopens = stdin === "inherit" && !Deno.stdin.isTerminal();
  // Output that is captured is for what `:w !cmd` sends there, and for nothing else.
  const shows = interactive && !input && !Deno.stdout.isTerminal();
  const redirections = [...reopens ? ["</dev/tty"] : [], ...shows ? [">/dev/tty"] : []].join(" ");
  const wrapper = redirections && !IS_WINDOWS
    ? ["sh", "-c", `exec "$@" ${redirections}`, "sh"]
    : [];
  const child = spawn(job, {
    stdin: IS_WINDOWS && reopens ? consoleStream.input() : stdin,
    stdout: IS_WINDOWS && shows ? consoleStream.output() : "inherit",
    stderr: "inherit",
  }, wrapper);
  const [{ code }] = await Promise.all([child.status, input && feed(child, input)]);
  return code;
}
