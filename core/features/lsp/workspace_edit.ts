import type { WorkspaceEdit } from "vscode-languageserver-protocol";
import { bufferName } from "../../engine/buffer/buffer.ts";
import {
  allBuffers,
  bufferWithPath,
  findBuffer,
  inBuffer,
} from "../../engine/buffer/buffer_list.ts";
import { closeUndoStep } from "../../engine/buffer/edit.ts";
import { ChangeSet } from "../../base/change/change_set.ts";
import { IntMap } from "../../base/collections/int_map.ts";
import { event } from "../../engine/action.ts";
import { stateField } from "../../engine/field.ts";
import { counted, tell } from "../../engine/message.ts";
import { ask, request } from "../../engine/request.ts";
import type { State, Transition } from "../../engine/state.ts";
import { attempt, fail, forEach, sequence } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import { loadFile } from "../../workbench/files/open.ts";
import { followMoves } from "../explorer/follow.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { deleteBuffer } from "../../workbench/windows/delete.ts";
import {
  changeOf,
  pathsToCheck,
  type Plan,
  planSteps,
  refuse,
  stepsOf,
  type Versions,
} from "./edit_plan.ts";
import { checkClosedFiles, type EditedFile, type Knowledge } from "./closed_files.ts";
import { blamingServer } from "./query.ts";
import {
  answerServer,
  changeFiles,
  type FileOperation,
  findExisting,
  reverseOperations,
} from "./requests.ts";
import { type Server, serversOf } from "./servers.ts";
import { applyServerChange } from "./text_edits.ts";
import { whenIdle } from "../../engine/idle.ts";

/** What it takes to undo the latest workspace edit. */
interface Done {
  readonly operations: readonly FileOperation[];
  readonly edits: readonly {
    readonly buffer: number;
    readonly after: Rope;
    readonly inverse: ChangeSet;
  }[];
}

const latest = stateField<Done | undefined>(undefined);

/** What `server` knows while it answers a request made in `state`. */
export function knowledgeOf(state: State, server: Server, again?: Transition): Knowledge {
  const served = allBuffers(state)
    .filter((buffer) => serversOf(state, buffer).some(({ id }) => id === server.id));
  const versions = new Map(served.map(({ id, version }) => [id, version]));
  return { server: server.id, versions, asked: state.now, again };
}

/** Buffers follow their files. That of a discarded file goes, unless it has been saved. */
function followOperation(state: State, operation: FileOperation): State {
  const { kind, path } = operation;
  if (kind === "rename") return followMoves(state, new Map([[path, operation.to]]));
  const buffer = bufferWithPath(state, path);
  return kind === "discard" && buffer?.saved.lineless
    ? deleteBuffer(state, buffer.id, true)
    : state;
}

function operate(state: State, operations: readonly FileOperation[]): State {
  if (operations.length === 0) return state;
  return ask(
    state,
    changeFiles,
    operations,
    (state) => forEach(state, operations, followOperation),
    (state, reason) => fail(state, `Cannot change the files: ${reason}. Nothing was changed.`),
  );
}

/** The change is an undo step of its own. */
function changeAlone(state: State, change: ChangeSet): State {
  return closeUndoStep(applyServerChange(closeUndoStep(state), change));
}

function editBuffer(state: State, buffer: number, change: ChangeSet): State {
  return inBuffer(state, buffer, (state) => {
    const inverse = change.invert(state.buffer.text);
    const edited = changeAlone(state, change);
    const { text: after } = edited.buffer;
    // The last line's break is put back if the change took it, and has to go again first.
    const unbreak = ChangeSet.single(change.newLength, after.length, "", after.length);
    const entry = { buffer, after, inverse: unbreak.compose(inverse) };
    return latest.update(edited, (done) => done && { ...done, edits: [...done.edits, entry] });
  });
}

function summarize(state: State): State {
  const { operations = [], edits = [] } = latest.get(state) ?? {};
  if (operations.length === 0 && edits.every(({ buffer }) => buffer === state.buffer.id)) {
    return state;
  }
  const count = (kind: string): number => operations.filter((one) => one.kind === kind).length;
  const parts = [["Changed", edits.length], ["Created", count("create")], [
    "Renamed",
    count("rename"),
  ]] as const;
  const text = parts.filter(([, number]) => number > 0)
    .map(([verb, number]) => `${verb} ${counted(number, "file")}. `).join("");
  return tell(state, `${text}:wa saves all, :lsp undo takes it back.`);
}

/** Through a link, a file's buffer may have another path than the server gave. */
const loaded = stateField<IntMap<number>>(IntMap.empty);

function carryOut(state: State, { operations, targets }: Plan, versions: Versions): State {
  const ids = loaded.get(state);
  if (new Set(ids.values()).size < ids.size) refuse("it names one file in two ways");
  const edits = targets.map((target, index) => {
    const id = ids.get(index);
    const buffer = id === undefined ? undefined : findBuffer(state, id);
    return { id, path: target.path, change: changeOf(state, target, buffer, versions) };
  }).filter(({ change }) => !change.isEmpty);
  const editAll: Transition = (state) =>
    forEach(
      state,
      edits,
      (state, { id, path, change }) =>
        id === undefined
          ? loadFile(state, path, (state, id) => editBuffer(state, id, change))
          : editBuffer(state, id, change),
    );
  return sequence(
    state,
    (state) => operate(state, operations),
    (state) => latest.set(state, { operations, edits: [] }),
    editAll,
    summarize,
  );
}

function loadTargets(state: State, { targets }: Plan): State {
  return forEach(
    loaded.set(state, IntMap.empty),
    [...targets.entries()],
    (state, [index, { origin }]) =>
      origin === undefined
        ? state
        : loadFile(state, origin, (state, id) => loaded.update(state, (ids) => ids.set(index, id))),
  );
}

function editedFiles(state: State, { targets }: Plan): EditedFile[] {
  return targets.flatMap(({ steps }, index) => {
    const buffer = findBuffer(state, loaded.get(state).get(index) ?? 0);
    const ranges = steps.flatMap(({ edits }) => edits.map(({ range }) => range));
    return buffer
      ? [{ buffer, lines: ranges.flatMap(({ start, end }) => [start.line, end.line]) }]
      : [];
  });
}

/** Loads the files, checks every part, and then changes buffers, which it leaves unsaved. */
export function applyWorkspaceEdit(state: State, edit: WorkspaceEdit, known: Knowledge): State {
  const steps = stepsOf(edit);
  return ask(state, findExisting, pathsToCheck(steps), (state, existing) => {
    const plan = planSteps(state, steps, existing);
    const apply: Transition = (state) =>
      blamingServer("The server", () => carryOut(state, plan, known.versions));
    return sequence(
      state,
      (state) => loadTargets(state, plan),
      (state) =>
        blamingServer(
          "The server",
          () => checkClosedFiles(state, editedFiles(state, plan), known, apply),
        ),
    );
  });
}

/** The running command waits for a server's command, whose edits must therefore not wait for it. */
export const editsAwaited = stateField(false);

/** The server's own `workspace/applyEdit`. */
export const editRequested = event<{ ticket: number; edit: WorkspaceEdit; known: Knowledge }>(
  (state, { ticket, edit, known }) => {
    const apply: Transition = (state) =>
      attempt(
        state,
        (state) => blamingServer("The server", () => applyWorkspaceEdit(state, edit, known)),
        (state, failed) => {
          const result = { applied: !failed, failureReason: failed && state.message?.text };
          return request(state, answerServer, { ticket, result });
        },
      );
    return editsAwaited.get(state) ? apply(state) : whenIdle(state, apply);
  },
);

/** Takes back the latest workspace edit in every file, or in none. */
export function undoWorkspaceEdit(state: State): State {
  const done = latest.get(state);
  if (!done) throw new UserError("No server's edit is there to undo");
  for (const { buffer: id, after } of done.edits) {
    const buffer = findBuffer(state, id);
    if (buffer?.options.modifiable && buffer.text.equals(after)) continue;
    const what = buffer ? `${bufferName(state, buffer)} has changed` : "a buffer was closed";
    throw new UserError(`Cannot undo the whole edit: ${what} since. Use u in each buffer.`);
  }
  return sequence(
    state,
    (state) => operate(state, reverseOperations(done.operations)),
    (state) =>
      forEach(
        state,
        done.edits,
        (state, { buffer, inverse }) =>
          inBuffer(state, buffer, (state) => changeAlone(state, inverse)),
      ),
    (state) => tell(latest.set(state, undefined), "Undid the server's edit"),
  );
}
