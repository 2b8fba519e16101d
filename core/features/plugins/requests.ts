/** What the core asks of the host, which runs each plugin in a process of its own. */
import { requestType } from "../../engine/request.ts";
import type { Manifest, Permissions } from "./manifest.ts";

export interface FoundPlugin {
  readonly name: string;
  readonly folder: string;
  /** The parsed plugin.toml; empty without one. */
  readonly manifest: unknown;
  /** Why it cannot be run. */
  readonly problem?: string;
}

/** `homes` are folders of plugins, and `folders` plugins themselves. */
export const findPlugins = requestType<
  { readonly homes: readonly string[]; readonly folders: readonly string[] },
  readonly FoundPlugin[]
>("plugins.find");

/** A call of the API. A function among its arguments has become `{ handler: N }`. */
export interface ApiCall {
  readonly id: number;
  readonly method: string;
  readonly args: readonly unknown[];
}

export type PluginNews =
  /** Those that the plugin made in one go. They are as it sent them, and so yet to be checked. */
  | { readonly kind: "calls"; readonly calls: readonly ApiCall[] }
  | { readonly kind: "log"; readonly text: string }
  | { readonly kind: "ended"; readonly why: string };

export interface Launching {
  readonly run: number;
  readonly folder: string;
  readonly cwd: string;
  /** With absolute paths. */
  readonly permissions: Permissions;
  /** For the code that Deno compiles. */
  readonly cache: string;
}

/** Runs until "ended". Cancelling ends the process. */
export const runPlugin = requestType<Launching, PluginNews>("plugins.run");

export interface Invocation {
  readonly run: number;
  readonly handler: number;
  readonly args: readonly unknown[];
}

/** Gives the handler's result. A refusal is an error of the editor's that the handler let through. */
export const invokeHandler = requestType<Invocation, unknown>("plugins.invoke");

/** The results of those that answer within a second. */
export const invokeHandlers = requestType<readonly Invocation[], readonly unknown[]>(
  "plugins.invokeAll",
);

export const answerCall = requestType<
  { readonly run: number; readonly id: number; readonly result?: unknown; readonly error?: string }
>("plugins.answer");

/** A plugin that has been fetched, and waits to be put in its place. */
export interface Fetched {
  readonly name: string;
  readonly source: string;
  readonly commit: string | undefined;
  readonly kind: "jute" | "vim";
  readonly manifest: Manifest;
  /** Where it lies now, and where it is to go. */
  readonly staged: string;
  readonly folder: string;
}

export interface LockEntry {
  readonly kind: "jute" | "vim";
  readonly source: string;
  readonly commit?: string;
}

export type Lock = Readonly<
  Record<string, LockEntry & { readonly folder: string; readonly isThere: boolean }>
>;

export const readLock = requestType<undefined, Lock>("plugins.lock");

/** `source` is a git URL or an absolute path. */
export const fetchPlugin = requestType<
  { readonly source: string; readonly commit?: string; readonly name?: string },
  Fetched
>("plugins.fetch");

/** Any earlier copy goes to the trash. */
export const settlePlugin = requestType<{ readonly fetched: Fetched; readonly keeps: boolean }>(
  "plugins.settle",
);

/** Moves it to the trash, and takes it out of the lock file. */
export const removePlugin = requestType<{ readonly name: string; readonly folder: string }>(
  "plugins.remove",
);

/** Writes a working plugin into a new folder. */
export const writePlugin = requestType<string>("plugins.new");
