import type { Diagnostic } from "vscode-languageserver-protocol";
import { requestType } from "../../engine/request.ts";
import type { Stamp } from "../../workbench/files/requests.ts";
import type { Rope } from "../../base/rope/rope.ts";

export interface ServerCall {
  /** A running server's id. */
  readonly server: string;
  readonly method: string;
  readonly params: unknown;
}

/** Brings the server's documents up to date, then sends it a request. */
export const callServer = requestType<ServerCall, unknown>("lsp.call");

/** What has come of a call: an answer, or the reason why there is none. */
export interface Outcome {
  readonly answer?: unknown;
  readonly reason?: string;
  readonly isPending?: boolean;
}

/**
 * Makes several calls at once. With `streams`, it answers each time that one of them ends. Else it
 * answers once, and waits only briefly for a server that is slower than another.
 */
export const callServers = requestType<
  { readonly calls: readonly ServerCall[]; readonly streams?: boolean },
  readonly Outcome[]
>("lsp.calls");

/** Gives a buffer its servers now. It waits for none of them. */
export const attachBuffer = requestType<number>("lsp.attach");

export const describeServers = requestType<undefined, string>("lsp.info");
export const readServerLogs = requestType<undefined, string>("lsp.log");

/** Restarts the server of that name, or all for "". Answers with their names. */
export const restartServers = requestType<string, readonly string[]>("lsp.restart");

/** What the servers have found in files that are not open. */
export const closedDiagnostics = requestType<
  undefined,
  readonly (readonly [path: string, diagnostics: readonly Diagnostic[]])[]
>("lsp.closed");

/** The texts of those of the files that are small and readable, to quote their lines. */
export const readSources = requestType<readonly string[], ReadonlyMap<string, Rope>>("lsp.sources");

/** Ends a request that a server has made of the editor. */
export const answerServer = requestType<{ readonly ticket: number; readonly result: unknown }>(
  "lsp.answer",
);

export interface Move {
  readonly from: string;
  readonly to: string;
  readonly isFolder: boolean;
}

export const announceMoves = requestType<readonly Move[]>("lsp.moved");

/** A file that a server does not have open, and its stamp when its buffer was last read or written. */
export interface ClosedFile {
  readonly path: string;
  readonly stamp: Stamp | undefined;
}

export type Sight =
  /** It is as it was when the server started. */
  | "seen"
  /** It has changed since, and the server was told. */
  | "told"
  /** It has changed since, and the server was not told. */
  | "unseen"
  /** It has changed since the server was asked, or since its buffer was read. */
  | "changed";

export const judgeClosedFiles = requestType<
  { readonly server: string; readonly asked: number; readonly files: readonly ClosedFile[] },
  readonly Sight[]
>("lsp.judge");

/** Tells the servers what has changed on disk in this folder, or anywhere. */
export const rescanFiles = requestType<string | undefined>("lsp.rescan");

export type FileOperation =
  | { readonly kind: "create"; readonly path: string }
  | { readonly kind: "rename"; readonly path: string; readonly to: string }
  /** Takes back "create", unless something has been saved there. */
  | { readonly kind: "discard"; readonly path: string };

/** Answers with those of the paths that exist. */
export const findExisting = requestType<readonly string[], readonly string[]>("lsp.existing");

/** Does all of the operations or none, and overwrites nothing. */
export const changeFiles = requestType<readonly FileOperation[]>("lsp.files");

/** The operations that take `operations` back. */
export function reverseOperations(operations: readonly FileOperation[]): FileOperation[] {
  return operations.toReversed().map((operation) =>
    operation.kind === "rename"
      ? { kind: "rename", path: operation.to, to: operation.path }
      : { kind: operation.kind === "create" ? "discard" : "create", path: operation.path }
  );
}
