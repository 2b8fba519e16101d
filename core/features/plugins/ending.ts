/** Ends a plugin's process, and takes away all that it has added. */
import { allBuffers, changeBuffer } from "../../engine/buffer/buffer_list.ts";
import { tell } from "../../engine/message.ts";
import { removeFeature } from "../../engine/registry.ts";
import { cancel, delay, startRequest } from "../../engine/request.ts";
import type { State, Transition } from "../../engine/state.ts";
import { ensure, INTERRUPT } from "../../engine/tasks.ts";
import { removeFormatters } from "../formatting/added.ts";
import { withDiagnostics } from "../lsp/diagnostics.ts";
import { withMarks } from "./decorations.ts";
import { addToPluginLog, featureId, runOf, updatePlugin } from "./plugin.ts";
import { withoutLeftovers } from "./sandbox.ts";

/** How long the editor may work for a plugin that the user has not asked for anything. */
const UNASKED_MS = 5000;

export function stopPlugin(state: State, name: string, reason: string): State {
  const run = runOf(state, name);
  state = updatePlugin(run ? cancel(state, run.request) : state, name, {
    phase: "ended",
    reason,
    run: undefined,
  });
  for (const { id: buffer, text, version } of allBuffers(state)) {
    state = changeBuffer(state, buffer, (buffer) => withMarks(buffer, name, []));
    state = withDiagnostics(state, {
      buffer,
      text,
      version,
      server: name,
      channel: "pushed",
      diagnostics: [],
    });
  }
  return removeFeature(removeFormatters(withoutLeftovers(state, name), name), featureId(name));
}

/** `why` goes on from "it". */
export function endPlugin(state: State, name: string, why: string): State {
  if (!runOf(state, name)) return state;
  const stopped = addToPluginLog(stopPlugin(state, name, why), name, `Ended: it ${why}\n`);
  return tell(stopped, `The plugin ${name} has ended: it ${why}. See :plugin log ${name}`, "error");
}

/** Ends the plugin if `body` holds the keys up for long, or until the user presses Ctrl-C. */
export function withinLimit(state: State, name: string, body: Transition): State {
  const timer = startRequest(
    state,
    delay,
    UNASKED_MS,
    (state) => ({ ...state, failure: INTERRUPT }),
  );
  return ensure(
    timer.state,
    body,
    (state, failure) =>
      failure?.interrupted
        ? endPlugin(cancel(state, timer.id), name, "held up the editor")
        : cancel(state, timer.id),
  );
}
