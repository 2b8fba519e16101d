/** Works out what a workspace edit would do, and refuses it before anything has changed. */
import type { TextEdit, WorkspaceEdit } from "vscode-languageserver-protocol";
import { type Buffer, differsFromFile, shortPath } from "../../engine/buffer/buffer.ts";
import { bufferWithPath } from "../../engine/buffer/buffer_list.ts";
import { ChangeSet } from "../../base/change/change_set.ts";
import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import { isWithin } from "../../base/path.ts";
import { Rope } from "../../base/rope/rope.ts";
import { toPath } from "./positions.ts";
import type { FileOperation } from "./requests.ts";
import { toChange } from "./text_edits.ts";

type Step =
  | (Exclude<FileOperation, { kind: "discard" }> & { readonly optional: boolean })
  | {
    readonly kind: "edit";
    readonly path: string;
    readonly version: number | undefined;
    readonly edits: readonly TextEdit[];
  };

/** A file whose text changes. */
interface Target {
  /** Its path before and after the operations. A new file has none before. */
  readonly origin: string | undefined;
  path: string;
  readonly steps: Extract<Step, { kind: "edit" }>[];
}

export interface Plan {
  readonly operations: readonly FileOperation[];
  readonly targets: readonly Target[];
}

/** By buffer number, the versions that the server had when it made the edit. */
export type Versions = ReadonlyMap<number, number>;

export function refuse(reason: string): never {
  throw new UserError(`Cannot make the server's edit: ${reason}. Nothing was changed.`);
}

function pathOf(uri: string): string {
  return toPath(uri) ?? refuse(`${uri} is not a file`);
}

export function stepsOf({ changes, documentChanges }: WorkspaceEdit): Step[] {
  const all = documentChanges ?? Object.entries(changes ?? {})
    .map(([uri, edits]) => ({ textDocument: { uri, version: null }, edits }));
  return all.map((change): Step => {
    if (!("kind" in change)) {
      const { textDocument: { uri, version }, edits } = change;
      return {
        kind: "edit",
        path: pathOf(uri),
        version: version ?? undefined,
        edits: edits as TextEdit[],
      };
    }
    if (change.kind === "delete") refuse("Jute lets no server delete files");
    const optional = change.options?.ignoreIfExists === true && !change.options.overwrite;
    return change.kind === "create"
      ? { kind: "create", path: pathOf(change.uri), optional }
      : { kind: "rename", path: pathOf(change.oldUri), to: pathOf(change.newUri), optional };
  });
}

/** Where `path` is when the file or folder `from` has become `to`. */
function movedPath(path: string, from: string, to: string): string {
  return isWithin(path, from) ? to + path.slice(from.length) : path;
}

/** What was at the start where `path` is after `operations`: a path, a new file, or nothing. */
function trace(path: string, operations: readonly FileOperation[]): string | { created: boolean } {
  for (const operation of operations.toReversed()) {
    if (operation.kind === "create" && operation.path === path) return { created: true };
    if (operation.kind !== "rename") continue;
    const earlier = movedPath(path, operation.to, operation.path);
    if (earlier === path && movedPath(path, operation.path, "") !== path) return { created: false };
    path = earlier;
  }
  return path;
}

/** The paths whose existence `planSteps` has to know. */
export function pathsToCheck(steps: readonly Step[]): string[] {
  const operations = steps.filter((step) => step.kind !== "edit");
  const named = steps.flatMap((step) =>
    step.kind === "rename" ? [step.path, step.to] : [step.path]
  );
  const traced = named.map((path) => trace(path, operations));
  return [...new Set([...named, ...traced.filter((path) => typeof path === "string")])];
}

export function planSteps(state: State, steps: readonly Step[], existing: readonly string[]): Plan {
  const operations: FileOperation[] = [];
  const targets: Target[] = [];
  const onDisk = new Set(existing);
  const isThere = (path: string): boolean => {
    const origin = trace(path, operations);
    if (typeof origin !== "string") return origin.created;
    return onDisk.has(origin) || bufferWithPath(state, origin) !== undefined;
  };
  for (const step of steps) {
    const { path } = step;
    if (step.kind !== "create" && !isThere(path)) {
      refuse(`${shortPath(state, path)} does not exist`);
    }
    if (step.kind === "edit") {
      const origin = trace(path, operations);
      const known = targets.find((target) => target.path === path);
      if (known) known.steps.push(step);
      else {targets.push({
          origin: typeof origin === "string" ? origin : undefined,
          path,
          steps: [step],
        });}
      continue;
    }
    const made = step.kind === "rename" ? step.to : path;
    if (isThere(made) && step.optional) continue;
    if (isThere(made)) refuse(`${shortPath(state, made)} exists already`);
    operations.push(step);
    for (const target of targets) target.path = movedPath(target.path, path, made);
  }
  return { operations, targets };
}

function checkBuffer(state: State, buffer: Buffer, target: Target, versions: Versions): void {
  const name = shortPath(state, target.origin ?? target.path);
  if (!buffer.options.modifiable) refuse(`'modifiable' is off in ${name}`);
  if (buffer.loading !== undefined) refuse(`${name} is still being read`);
  const known = versions.get(buffer.id);
  // Of a file that it does not have open, the server knows only what is on the disk.
  const stale = known === undefined
    ? differsFromFile(buffer)
    : known !== buffer.version || (target.steps[0].version ?? known) !== known;
  if (stale) refuse(`${name} has changes that the server did not see`);
}

/** The whole change to a target in its buffer. A new file has none yet, and starts empty. */
export function changeOf(
  state: State,
  target: Target,
  buffer: Buffer | undefined,
  versions: Versions,
): ChangeSet {
  if (buffer) checkBuffer(state, buffer, target, versions);
  const lineless = buffer?.lineless ?? true;
  let text = buffer && !lineless ? buffer.text : Rope.empty;
  const changes = target.steps.map(({ edits }) => {
    const change = toChange(text, edits);
    text = change.apply(text);
    return change;
  });
  if (!lineless) return ChangeSet.composeAll(changes);
  return text.length === 0 ? ChangeSet.empty(1) : ChangeSet.single(0, 1, text, 1);
}
