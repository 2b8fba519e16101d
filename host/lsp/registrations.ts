import { Minimatch } from "minimatch";
import type * as lsp from "vscode-languageserver-protocol";
import { isWithin, relativeTo } from "../../core/base/path.ts";
import { toPath } from "../../core/features/lsp/positions.ts";
import type { Move } from "../../core/features/lsp/requests.ts";
import type { Capability, Registered } from "../../core/features/lsp/servers.ts";
import type { FileChange } from "./file_index.ts";

const WATCHING = "workspace/didChangeWatchedFiles";
const ALL_KINDS = 7;

/** "textDocument/hover" is offered as "hoverProvider"; these are not named by that rule. */
const IRREGULAR: Readonly<Record<string, Capability>> = {
  "textDocument/formatting": "documentFormattingProvider",
  "textDocument/rangeFormatting": "documentRangeFormattingProvider",
  "textDocument/prepareCallHierarchy": "callHierarchyProvider",
  "workspace/symbol": "workspaceSymbolProvider",
  "workspace/executeCommand": "executeCommandProvider",
};

/** A pattern without a base may be meant for the whole path, or for its part below the root. */
function globTest(
  glob: lsp.GlobPattern,
  root: string,
  nocase: boolean = false,
): (path: string) => boolean {
  const pattern = typeof glob === "string" ? glob : glob.pattern;
  const options = { dot: true, nocase, noext: true, nonegate: true, nocomment: true };
  const matcher = new Minimatch(pattern, options);
  if (typeof glob === "string") {
    return (path) => matcher.match(path) || matcher.match(relativeTo(root, path));
  }
  const uri = typeof glob.baseUri === "string" ? glob.baseUri : glob.baseUri.uri;
  const base = toPath(uri)?.replace(/(?<=.)\/$/, "");
  return (path) =>
    base !== undefined && isWithin(path, base) && matcher.match(relativeTo(base, path));
}

function selectorTest(selector: lsp.DocumentSelector, root: string): Registered["fits"] {
  const tests = selector.map((filter): Registered["fits"] => {
    if (typeof filter === "string") return (_, language) => language === filter;
    if ("notebook" in filter || (filter.scheme ?? "file") !== "file") return () => false;
    const matches = filter.pattern === undefined ? undefined : globTest(filter.pattern, root);
    return (path, language) =>
      [undefined, "*", language].includes(filter.language) && (matches?.(path) ?? true);
  });
  return (path, language) => tests.some((test) => test(path, language));
}

/** Whether a move is one of those that a server's filters name, and under its root. */
export function moveTest(
  options: lsp.FileOperationRegistrationOptions | undefined,
  root: string,
): (move: Move) => boolean {
  const tests = (options?.filters ?? []).filter(({ scheme = "file" }) => scheme === "file")
    .map(({ pattern: { glob, matches, options } }) => ({
      matches,
      fits: globTest(glob, root, options?.ignoreCase),
    }));
  return ({ from, isFolder }) =>
    isWithin(from, root) &&
    tests.some(({ matches, fits }) => matches !== (isFolder ? "file" : "folder") && fits(from));
}

/** What a server has registered since its start, and not taken back. */
export class Registrations {
  readonly #offers = new Map<string, Registered>();
  readonly #watchers = new Map<string, (change: FileChange) => boolean>();

  constructor(private readonly root: string) {}

  get offers(): Registered[] {
    return [...this.#offers.values()];
  }

  get isWatching(): boolean {
    return this.#watchers.size > 0;
  }

  watches(change: FileChange): boolean {
    return this.#watchers.values().some((wants) => wants(change));
  }

  add({ id, method, registerOptions }: lsp.Registration): void {
    const key = `${method} ${id}`;
    if (method === WATCHING) return void this.#watchers.set(key, this.#watchTest(registerOptions));
    const selector = registerOptions?.documentSelector;
    this.#offers.set(key, {
      capability: IRREGULAR[method] ?? `${method.replace("textDocument/", "")}Provider`,
      options: registerOptions ?? {},
      fits: selector ? selectorTest(selector, this.root) : () => true,
    });
  }

  remove({ id, method }: lsp.Unregistration): void {
    this.#offers.delete(`${method} ${id}`);
    this.#watchers.delete(`${method} ${id}`);
  }

  #watchTest(
    { watchers }: lsp.DidChangeWatchedFilesRegistrationOptions,
  ): (change: FileChange) => boolean {
    const tests = watchers.map(({ globPattern, kind = ALL_KINDS }) => ({
      kind,
      matches: globTest(globPattern, this.root),
    }));
    // `kind` has a bit for each type of change.
    return ([path, type]) =>
      tests.some(({ kind, matches }) => kind >> (type - 1) & 1 && matches(path));
  }
}
