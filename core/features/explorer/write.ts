/** `:w` in an explorer: the edits to all explorers are checked, listed and applied together. */
import { allBuffers } from "../../engine/buffer/buffer_list.ts";
import { bufferName, holdsChanges, shortPath } from "../../engine/buffer/buffer.ts";
import { stateField } from "../../engine/field.ts";
import { counted, remark, tell } from "../../engine/message.ts";
import { fire } from "../../engine/fire.ts";
import { ask, request } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { ensure, fail, sequence, waitUntil } from "../../engine/tasks.ts";
import { keepingWarnings } from "../../engine/warnings.ts";
import { UserError } from "../../base/user_error.ts";
import { confirm, describe } from "./confirm.ts";
import { displacedBuffers, followMoves } from "./follow.ts";
import { planOf, refusal } from "./plan.ts";
import { refreshExplorers } from "./reading.ts";
import { applyPlan, checkPlan, type Obstacle, type Operation, type Outcome } from "./requests.ts";
import { catchUpAll, explorers, isEdited, listing } from "./tracking.ts";
import { trashFolder } from "./trash.ts";

const progress = stateField<"applying" | "applied" | "failed">("applied");

function complaint(state: State, operations: readonly Operation[], obstacle: Obstacle): string {
  return `Cannot ${describe(state, operations[obstacle.index])}: ${obstacle.reason}`;
}

function checkBuffers(state: State, operations: readonly Operation[]): void {
  const moves = new Map(
    operations.flatMap(({ kind, from, to }) =>
      kind === "move" || kind === "trash" ? [[from, to]] : []
    ),
  );
  const unsaved = displacedBuffers(state, moves).find(holdsChanges);
  if (!unsaved) return;
  throw refusal(
    `Another file would take the name of ${bufferName(state, unsaved)}, which is unsaved`,
  );
}

export function writeExplorers(state: State): State {
  if (progress.get(state) === "applying") {
    throw new UserError("The last changes are still under way");
  }
  state = catchUpAll(state);
  const edited = explorers(state).flatMap((buffer) => listing.get(buffer) ?? []).filter(isEdited);
  const operations = planOf(state, edited);
  if (operations.length === 0) return refreshExplorers(remark(state, "Nothing to change"), true);
  checkBuffers(state, operations);
  return ask(state, checkPlan, { operations, trash: trashFolder(state) }, (state, obstacle) => {
    if (obstacle) throw refusal(complaint(state, operations, obstacle));
    const carryOut = (state: State): State =>
      sequence(
        state,
        (state) => announceMoves(state, "FilesMovePre", operations),
        (state) => apply(state, operations),
      );
    return confirm(state, operations, (state) => keepingWarnings(state, carryOut));
  });
}

function announceMoves(
  state: State,
  name: "FilesMovePre" | "FilesMovePost",
  operations: readonly Operation[],
): State {
  const moves = operations.filter(({ kind }) => kind === "move");
  const paths = (side: "from" | "to"): string[] =>
    moves.map((move) => `${move[side]}${move.isFolder ? "/" : ""}`);
  const data = { from: paths("from"), to: paths("to") };
  return moves.length > 0 ? fire(state, name, { data }) : state;
}

/** Ctrl-C ends the wait but not the work, so the buffers follow their files in any case. */
function apply(state: State, operations: readonly Operation[]): State {
  const started = request(
    progress.set(remark(state, "Applying the changes"), "applying"),
    applyPlan,
    { operations, trash: trashFolder(state) },
    (state, outcome) => conclude(state, operations, outcome),
    (state, reason) => tell(progress.set(state, "failed"), reason, "error"),
  );
  return waitUntil(
    started,
    (state) => progress.get(state) !== "applying",
    (state) => progress.get(state) === "failed" ? fail(state) : state,
  );
}

function conclude(state: State, operations: readonly Operation[], outcome: Outcome): State {
  const { obstacle, moves, isUntouched } = outcome;
  const unsaved = allBuffers(state).filter(({ path, driver }) => path && !driver).filter(
    holdsChanges,
  );
  const isUnsaved = !obstacle && unsaved.length > 0 &&
    operations.some(({ kind }) => kind === "move");
  // A language server may just have mended imports, in buffers that no window shows.
  const advice = isUnsaved ? `; :wa saves ${counted(unsaved.length, "changed buffer")}` : "";
  const text = account(state, operations, outcome) + advice;
  const settle = (state: State): State =>
    sequence(
      state,
      (state) => followMoves(state, moves),
      (state) => refreshExplorers(state, true),
      (state) => announceMoves(state, "FilesMovePost", outcome.done.map((at) => operations[at])),
      (state) => fire(state, "FilesChanged"),
    );
  return ensure(
    state,
    // Where nothing has happened, the edits still hold and can be written again.
    (state) => isUntouched ? state : settle(state),
    (state) =>
      tell(progress.set(state, obstacle ? "failed" : "applied"), text, obstacle ? "error" : "info"),
  );
}

function account(state: State, operations: readonly Operation[], outcome: Outcome): string {
  const { obstacle, moves } = outcome;
  if (!obstacle) {
    const trashed = operations.some(({ kind }) => kind === "trash");
    return `Applied ${counted(operations.length, "change")}${
      trashed ? "; :trash restores what was deleted" : ""
    }`;
  }
  const problem = complaint(state, operations, obstacle);
  if (outcome.isUntouched) return `${problem}. Nothing was changed.`;
  const done = new Set(outcome.done);
  const lines = operations.map((operation, index) => {
    if (done.has(index)) return `Done:     ${describe(state, operation)}`;
    const now = operation.from && moves.get(operation.from);
    return `Not done: ${describe(state, operation)}${
      now ? ` (it is now ${shortPath(state, now)})` : ""
    }`;
  });
  return [`${problem}.`, ...lines].join("\n");
}
