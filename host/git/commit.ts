/** Makes commits. Only a trusted repository has its hooks and other programs run. */
import { joinPath, resolvePath } from "../../core/base/path.ts";
import type { Link } from "../../core/engine/service.ts";
import type {
  CommitPlan,
  CommitStart,
  Committed,
} from "../../core/features/git/history_requests.ts";
import type { StatusEntry } from "../../core/features/git/requests.ts";
import { tryTo } from "../files/errors.ts";
import { exists } from "../files/stat.ts";
import { corePath, IS_WINDOWS } from "../folders.ts";
import { headOf, requireTrackedPath } from "./repository.ts";
import { askGit, askGitQuietly, GitError, ownSettings, withoutOwnFilters } from "./run.ts";
import { status } from "./status.ts";

const HOOKS = ["pre-commit", "prepare-commit-msg", "commit-msg", "post-commit", "post-rewrite"];

/** Settings that name a program which a commit would run, and which it cannot do without. */
const PROGRAM = /^(?:gpg\.(?:.*\.)?(?:program|defaultkeycommand)|hook\..*)$/is;

/** What follows a commit by itself could run a merge driver, or a command of the repository's. */
const NO_SEQUELS = ["gc.auto=0", "maintenance.auto=false", "rerere.enabled=false"]
  .flatMap((setting) => ["-c", setting]);

const CHANGES: Readonly<Record<string, string | undefined>> = {
  A: "new file",
  C: "copied",
  D: "deleted",
  M: "modified",
  R: "renamed",
  T: "modified",
};

function gitFolderOf(root: string): Promise<string> {
  return askGit(root, ["rev-parse", "--absolute-git-dir"]);
}

function piped(root: string, option: string, text: string): Promise<string> {
  return askGit(root, ["stripspace", option], { input: new TextEncoder().encode(text) });
}

/** Refuses here what git would refuse, since git would then run its status in each submodule. */
async function stagedFiles(
  { root, amends }: CommitPlan,
  signal: AbortSignal,
): Promise<StatusEntry[]> {
  const entries = await status(root, signal, "no");
  const conflicted = entries.find(({ code }) => /U|AA|DD/.test(code));
  if (conflicted) throw new Error(`${conflicted.name} has a conflict: resolve it, and stage it`);
  const staged = entries.filter(({ code }) => CHANGES[code[0]]);
  if (staged.length > 0 || amends || exists(joinPath(await gitFolderOf(root), "MERGE_HEAD"))) {
    return staged;
  }
  throw new Error("Nothing is staged: :git stage takes a hunk, and :git status whole files");
}

export async function start(
  path: string,
  amend: boolean,
  signal: AbortSignal,
): Promise<CommitStart> {
  const { root } = requireTrackedPath(path);
  const amends = amend ? await headOf(root) : undefined;
  if (amend && !amends) throw new Error("There is no commit to amend");
  const staged = await stagedFiles({ root, amends }, signal);
  const notes = [
    `:wq ${amend ? "amends the last commit" : "commits"}, and :q! gives up.`,
    "Lines that start like this one are left out.",
    ...staged.length > 0 ? ["", "Staged:"] : [],
    ...staged.map(({ code, name }) => `\t${`${CHANGES[code[0]]}:`.padEnd(12)}${name}`),
  ];
  const message = await (amends ? messageOf(root, amends, "%B") : proposedMessage(root));
  return { root, amends, message, notes: await piped(root, "--comment-lines", notes.join("\n")) };
}

function messageOf(root: string, id: string, part: "%B" | "%s"): Promise<string> {
  return askGit(root, [
    "log",
    "-1",
    "--no-show-signature",
    "--encoding=UTF-8",
    `--format=${part}`,
    id,
  ]);
}

async function proposedMessage(root: string): Promise<string> {
  const folder = await gitFolderOf(root);
  const template = await askGitQuietly(root, ["config", "--type=path", "commit.template"]);
  const read = (path: string): string =>
    tryTo(() => Deno.statSync(path).isFile ? Deno.readTextFileSync(path) : "") ?? "";
  return ["SQUASH_MSG", "MERGE_MSG"].map((name) => read(joinPath(folder, name))).join("") ||
    (template && read(resolvePath({ cwd: root, windows: IS_WINDOWS }, template)));
}

/** The options under which git runs nothing that the repository names. Throws if there are none. */
async function distrusting(root: string, isSigned: boolean): Promise<string[]> {
  const program = (await ownSettings(root))
    .find((name) => PROGRAM.test(name) && (isSigned || name.startsWith("hook.")));
  if (program) throw new Error(`This repository's ${program} is run only after :trust`);
  if (exists(joinPath(await gitFolderOf(root), "MERGE_AUTOSTASH"))) {
    throw new Error("This merge would go on to apply a stash, which is done only after :trust");
  }
  return [...await withoutOwnFilters(root), ...NO_SEQUELS];
}

async function hooksOf(root: string): Promise<string[]> {
  const folder = await askGit(root, ["rev-parse", "--git-path", "hooks"], { trusted: true });
  const path = resolvePath({ cwd: root, windows: IS_WINDOWS }, corePath(folder));
  return HOOKS.filter((name) => exists(joinPath(path, name)));
}

export async function commit(
  asked: CommitPlan & { readonly text: string; readonly trusted: boolean },
  link: Link,
  signal: AbortSignal,
): Promise<Committed> {
  const { root, amends, text, trusted } = asked;
  const message = await piped(root, "--strip-comments", text);
  if (message === "") throw new Error("The message is empty");
  if (amends && amends !== await headOf(root)) {
    throw new Error("The commit that this would replace is no longer the last one");
  }
  await stagedFiles(asked, signal);
  const isSigned =
    await askGitQuietly(root, ["config", "--type=bool", "commit.gpgsign"]) === "true";
  const args = [
    ...trusted ? [] : await distrusting(root, isSigned),
    ...["commit", "--quiet", "--allow-empty", "--cleanup=whitespace", "--file=-"],
    ...amends ? ["--amend"] : [],
  ];
  const run = (): Promise<string> =>
    askGit(root, args, { input: new TextEncoder().encode(message), signal, trusted });
  try {
    // Signing may ask for a passphrase.
    await (isSigned ? link.lendTerminal(run) : run());
  } catch (error) {
    // A hook explains itself in its own words, and in any number of lines.
    throw error instanceof GitError && error.said ? new Error(`Git said:\n${error.said}`) : error;
  }
  const id = (await headOf(root))!;
  const [summary, hooks] = await Promise.all([messageOf(root, id, "%s"), hooksOf(root)]);
  return { id, summary, skippedHooks: trusted ? [] : hooks };
}
