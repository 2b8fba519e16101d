/** `:git commit` and `:git amend`: a buffer for the message, which commits when it is written. */
import { Rope } from "../../base/rope/rope.ts";
import { type Driver, isModified, updateBuffer } from "../../engine/buffer/buffer.ts";
import { addBuffer, allBuffers, lastBufferId } from "../../engine/buffer/buffer_list.ts";
import { bufferField, stateField } from "../../engine/field.ts";
import { tell } from "../../engine/message.ts";
import { setOption } from "../../engine/options/access.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { fail, sequence } from "../../engine/tasks.ts";
import { visibleWindows } from "../../engine/window/window.ts";
import { isLastWindow } from "../../layout/windows/close.ts";
import { focusWindow } from "../../layout/windows/focus.ts";
import { splitWindow } from "../../layout/windows/split.ts";
import { isTrusted } from "../../workbench/trust/trust.ts";
import { deleteBuffer } from "../../workbench/windows/delete.ts";
import {
  type CommitPlan,
  type CommitStart,
  type Committed,
  makeCommit,
  startCommit,
} from "./history_requests.ts";
import { pathInRepository, shortId } from "./requests.ts";

const MESSAGE: Driver = { name: "git commit", write: commit, quit: leave };

const plan = bufferField<CommitPlan | undefined>(undefined);

/** The message of the last commit that failed, for the next try if its buffer is closed by then. */
const refused = stateField<(CommitPlan & { readonly message: string }) | undefined>(undefined);

function isSamePlan(one: CommitPlan | undefined, other: CommitPlan): boolean {
  return one?.root === other.root && one.amends === other.amends;
}

export function editMessage(state: State, amend: boolean): State {
  return ask(state, startCommit, { path: pathInRepository(state), amend }, (state, start) => {
    const begun = allBuffers(state).find((buffer) =>
      isSamePlan(plan.get(buffer), start) && isModified(buffer)
    );
    if (!begun) return openMessage(state, start);
    const shown = visibleWindows(state).find(({ buffer }) => buffer === begun.id);
    return shown ? focusWindow(state, shown.id) : splitWindow(state, { buffer: begun.id });
  });
}

function openMessage(state: State, start: CommitStart): State {
  const { root, amends, notes } = start;
  const earlier = refused.get(state);
  const message = earlier && isSamePlan(earlier, start) ? earlier.message : start.message;
  state = addBuffer(state, Rope.from(`${message.trimEnd()}\n\n${notes}`), {
    title: amends ? "[Amend]" : "[Commit]",
    driver: MESSAGE,
    listed: false,
    // So that `:x` commits a proposed message as it is.
    declared: message.trim() === "" ? undefined : "modified",
  });
  state = plan.set(splitWindow(state, { buffer: lastBufferId.get(state) }), { root, amends });
  return setOption(state, "filetype", "gitcommit", "local");
}

function commit(state: State): State {
  const { root, amends } = plan.get(state.buffer)!;
  const text = state.buffer.text.toString();
  const keep = (state: State, reason: string): State => {
    const message = text.replace(/(?:^[#;].*\n)+(?![^])/m, "");
    return fail(refused.set(state, { root, amends, message }), `Nothing was committed. ${reason}`);
  };
  const asked = { root, amends, text, trusted: isTrusted(state, root) };
  return ask(state, makeCommit, asked, (state, done) => report(state, root, done), keep);
}

/** Writing the buffer again replaces the commit, as saving again replaces a file. */
function report(state: State, root: string, { id, summary, skippedHooks }: Committed): State {
  const { text, lineless, options } = state.buffer;
  state = plan.set(refused.set(state, undefined), { root, amends: id });
  state = updateBuffer(state, { saved: { text, lineless, options }, declared: undefined });
  const done = `Committed ${shortId(id)}: ${summary}`;
  if (skippedHooks.length === 0) return tell(state, done);
  return tell(state, `${done}\nNot run without :trust: ${skippedHooks.join(", ")}`, "warning");
}

/** A hidden message would be committed by the next `:wall`. */
function leave(state: State, force: boolean): State | undefined {
  const { buffer } = state;
  const isShown = state.otherWindows.values().some((window) => window.buffer === buffer.id);
  if (isShown || isLastWindow(state)) return undefined;
  if (!force && isModified(buffer)) {
    return fail(state, "This message is not committed: :wq commits, :q! gives up");
  }
  const { message } = state;
  return sequence(deleteBuffer(state, buffer.id, true), (state) => ({ ...state, message }));
}
