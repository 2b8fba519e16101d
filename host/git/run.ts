/**
 * The one place that starts git. A repository may come from anybody, so nothing here lets git run a
 * program that the repository's own config names, unless the user has trusted it.
 */
import { Rope } from "../../core/base/rope/rope.ts";
import { IS_WINDOWS } from "../folders.ts";
import { findProgram } from "../programs.ts";
import { checkoutOf } from "./checkout.ts";

const SAFEGUARDS = [
  "--no-pager",
  "--no-optional-locks",
  "--literal-pathspecs",
  ...["core.fsmonitor=", `core.hooksPath=${IS_WINDOWS ? "NUL" : "/dev/null"}`]
    .flatMap((setting) => ["-c", setting]),
];

const ENVIRONMENT = {
  // Either stops a partial clone from fetching, which would run the remote's helper or ssh command.
  GIT_NO_LAZY_FETCH: "1",
  GIT_ALLOW_PROTOCOL: "",
  GIT_TERMINAL_PROMPT: "0",
  JUTE_EMPTY: "",
};

/** Git sets these for the editor of a commit message. They hold for one working tree at most. */
const INHERITED_PLACES =
  /^GIT_(?:DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|PREFIX|OBJECT_DIRECTORY|CONFIG|\w+_PATHSPECS)$/;

/** Git ran, and said no. */
export class GitError extends Error {
  /** `said` is the end of all that it, and any hook, wrote to standard error. */
  constructor(message: string, readonly said: string) {
    super(message);
  }
}

const KEPT_LINES = 40;

export interface Running {
  readonly input?: Uint8Array;
  readonly signal?: AbortSignal;
  /** Git runs as it does from the shell, with the repository's hooks and filters. */
  readonly trusted?: boolean;
  /** Git is stopped once it has written this many bytes. */
  readonly limit?: number;
}

export async function runGit(
  folder: string,
  args: readonly string[],
  { input, signal, trusted, limit = Infinity }: Running = {},
): Promise<Uint8Array> {
  const program = findProgram("git");
  if (program === undefined) throw new Error("Cannot find git: it is not on PATH");
  signal?.throwIfAborted();
  const inherited = Object.entries(Deno.env.toObject())
    .filter(([name]) => !INHERITED_PLACES.test(name));
  const { root, gitFolder } = checkoutOf(folder) ?? {};
  if (root && gitFolder) inherited.push(["GIT_DIR", gitFolder], ["GIT_WORK_TREE", root]);
  const child = new Deno.Command(program, {
    args: trusted ? args.slice() : [...SAFEGUARDS, ...args],
    cwd: folder,
    clearEnv: true,
    env: { ...Object.fromEntries(inherited), ...trusted ? {} : ENVIRONMENT },
    stdin: input ? "piped" : "null",
    stdout: "piped",
    stderr: "piped",
    signal,
  }).spawn();
  // If git stops reading, its status says why.
  if (input) ReadableStream.from([input]).pipeTo(child.stdin).catch(() => {});
  const [stdout, stderr, { success, code }] = await Promise.all([
    readUpTo(child.stdout, limit),
    readUpTo(child.stderr, Infinity),
    child.status,
  ]);
  signal?.throwIfAborted();
  if (success || stdout.length >= limit) return stdout;
  const lines = textOf(stderr).split("\n").filter(Boolean);
  const reason = lines.find((line) => line.startsWith("fatal: "))?.slice(7) ?? lines[0];
  const said = lines.slice(-KEPT_LINES).join("\n");
  throw new GitError(`Git failed: ${reason ?? `status ${code}`}`, said);
}

/** Closing the pipe early is what stops git. */
async function readUpTo(
  stream: ReadableStream<Uint8Array<ArrayBuffer>>,
  limit: number,
): Promise<Uint8Array> {
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for await (const piece of stream) {
    pieces.push(piece);
    if ((size += piece.length) >= limit) break;
  }
  return (await new Blob(pieces).bytes()).subarray(0, limit);
}

function textOf(bytes: Uint8Array): string {
  return Rope.fromUtf8(bytes).toString();
}

/** What git prints, without the last line break. */
export async function askGit(
  folder: string,
  args: readonly string[],
  running?: Running,
): Promise<string> {
  return textOf(await runGit(folder, args, running)).replace(/\n$/, "");
}

/** For the questions to which git's failure is the answer "none". */
export function askGitQuietly(folder: string, args: readonly string[]): Promise<string> {
  return askGit(folder, args).catch((error) =>
    error instanceof GitError ? "" : Promise.reject(error)
  );
}

/** The names of the settings that come from the repository, and not from the user or the system. */
export async function ownSettings(folder: string): Promise<string[]> {
  const fields = (await askGit(folder, ["config", "-z", "--list", "--show-scope", "--name-only"]))
    .split("\0");
  return fields.filter((_, index) =>
    index % 2 === 1 && !/^(?:system|global|command)$/.test(fields[index - 1])
  );
}

/**
 * Arguments for a command that reads files of the working tree: they switch off the repository's own
 * clean and smudge filters. The user's global ones, such as LFS, still run.
 */
export async function withoutOwnFilters(folder: string): Promise<string[]> {
  const drivers = (await ownSettings(folder)).flatMap((key) =>
    /^filter\..*(?=\.)/s.exec(key) ?? []
  );
  if (drivers.some((driver) => !driver.isWellFormed())) {
    throw new Error("This repository's config has a filter that Jute cannot switch off");
  }
  // Unlike -c, this takes a name that has "=" in it.
  return [...new Set(drivers)].flatMap((driver) =>
    ["clean", "smudge", "process", "required"].map((key) =>
      `--config-env=${driver}.${key}=JUTE_EMPTY`
    )
  );
}
