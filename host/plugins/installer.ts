/** Fetches plugins into a hidden folder beside the config, and moves them from there to their places. */
import { cp } from "node:fs/promises";
import { baseName, joinPath, parentOf } from "../../core/base/path.ts";
import { checkName, manifestFrom } from "../../core/features/plugins/manifest.ts";
import type { Fetched, Lock } from "../../core/features/plugins/requests.ts";
import { messageOf } from "../../core/base/user_error.ts";
import { binsFor } from "../explorer/bins/choice.ts";
import { moveToTrash } from "../explorer/trash.ts";
import { tryTo } from "../files/errors.ts";
import { corePath } from "../folders.ts";
import { Child } from "../process/child.ts";
import { findProgram } from "../programs.ts";
import { isThere, readPlugin } from "./folders.ts";
import { readEntries, writeEntry } from "./lock.ts";

const VIM_FOLDERS = [
  "plugin",
  "autoload",
  "ftplugin",
  "ftdetect",
  "colors",
  "compiler",
  "indent",
  "syntax",
  "after",
];

/** No question can be asked, since the editor has the terminal. */
async function git(cwd: string, args: readonly string[], signal: AbortSignal): Promise<string> {
  const program = findProgram("git");
  if (!program) throw new Error("git is not installed");
  const child = new Child([program, "-c", "protocol.ext.allow=never", ...args], {
    cwd,
    env: { GIT_TERMINAL_PROMPT: "0" },
  });
  signal.addEventListener("abort", child.kill);
  await child.process.stdin.close();
  const { success, stdout, stderr } = await child.process.output();
  child.release();
  const decoder = new TextDecoder();
  if (!success) throw new Error(/^fatal: (.*)/m.exec(decoder.decode(stderr))?.[1] ?? "git failed");
  return decoder.decode(stdout).trim();
}

export class Installer {
  constructor(private readonly config: string, private readonly trash: string) {}

  async lock(): Promise<Lock> {
    const entries = Object.entries(await readEntries(this.config));
    return Object.fromEntries(entries.map(([name, entry]) => {
      const folder = this.#placeOf(name, entry.kind);
      return [name, { ...entry, folder, isThere: isThere(folder) }];
    }));
  }

  async fetch(
    { source, commit, name }: { source: string; commit?: string; name?: string },
    signal: AbortSignal,
  ): Promise<Fetched> {
    await Deno.mkdir(this.config, { recursive: true });
    const stage = corePath(await Deno.makeTempDir({ dir: this.config, prefix: ".fetching-" }));
    try {
      const staged = joinPath(stage, "plugin"),
        found = await this.#copy(source, commit, staged, signal);
      const kind = isThere(joinPath(staged, "mod.ts")) ? "jute" : "vim";
      if (kind === "vim" && !VIM_FOLDERS.some((folder) => isThere(joinPath(staged, folder)))) {
        throw new Error("it has neither a mod.ts nor the folders of a Vim plugin");
      }
      const { manifest: given = {}, problem } = kind === "jute" ? await readPlugin(staged) : {};
      if (problem !== undefined) throw new Error(problem);
      const manifest = manifestFrom(given);
      const chosen = checkName(
        name ?? manifest.name ?? baseName(source.replace(/(?:\.git)?\/*$/, "").replace(/.*:/, "")),
      );
      const folder = this.#placeOf(chosen, kind);
      if (name === undefined && isThere(folder)) {
        throw new Error(`${chosen} is there already; :plugin update or remove it`);
      }
      return { name: chosen, source, commit: found, kind, manifest, staged, folder };
    } catch (error) {
      await Deno.remove(stage, { recursive: true });
      throw new Error(`Cannot install ${source}: ${messageOf(error)}`);
    }
  }

  async settle(
    { name, kind, source, commit, staged, folder }: Fetched,
    keeps: boolean,
  ): Promise<void> {
    try {
      if (!keeps) return;
      await readEntries(this.config);
      await Deno.mkdir(parentOf(folder), { recursive: true });
      if (isThere(folder)) await moveToTrash(binsFor(this.trash, folder), folder, folder);
      await Deno.rename(staged, folder);
      await writeEntry(this.config, name, { kind, source, commit });
    } finally {
      tryTo(() => Deno.removeSync(parentOf(staged), { recursive: true }));
    }
  }

  async remove(name: string, folder: string): Promise<void> {
    if (isThere(folder)) await moveToTrash(binsFor(this.trash, folder), folder, folder);
    await writeEntry(this.config, name, undefined);
  }

  #placeOf(name: string, kind: Fetched["kind"]): string {
    return joinPath(this.config, `${kind === "jute" ? "plugins" : "pack/plugins/start"}/${name}`);
  }

  /** A folder is taken as it is, with what it has not committed. Gives the commit, if there is one. */
  async #copy(
    source: string,
    commit: string | undefined,
    to: string,
    signal: AbortSignal,
  ): Promise<string | undefined> {
    const isBare = isThere(joinPath(source, "HEAD")) && isThere(joinPath(source, "objects"));
    if (isThere(source) && !isBare && commit === undefined) {
      await cp(source, to, {
        recursive: true,
        verbatimSymlinks: true,
        filter: (path) => !/[\\/]\.git$/.test(path),
      });
      const head = isThere(joinPath(source, ".git"))
        ? git(source, ["rev-parse", "HEAD"], signal)
        : undefined;
      return await head?.catch(() => undefined);
    }
    if (commit !== undefined && !/^[\da-f]{40,64}$/.test(commit)) {
      throw new Error(`${commit} is no commit`);
    }
    await git(parentOf(to), ["clone", "--quiet", "--", source, to], signal);
    if (commit !== undefined) await git(to, ["checkout", "--quiet", "--detach", commit], signal);
    const head = await git(to, ["rev-parse", "HEAD"], signal);
    await Deno.remove(joinPath(to, ".git"), { recursive: true });
    return head;
  }
}
