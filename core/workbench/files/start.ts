import { inBuffer, leaveBuffer } from "../../engine/buffer/buffer_list.ts";
import { event } from "../../engine/action.ts";
import { fire } from "../../engine/fire.ts";
import { ask } from "../../engine/request.ts";
import type { State, Transition } from "../../engine/state.ts";
import { attempt, forEach, sequence } from "../../engine/tasks.ts";
import { type FileArgument, type Launch, launch } from "../../engine/launch.ts";
import { startLoading } from "./loading.ts";
import { goToPosition, loadFile, openFile, showEmptyBuffer } from "./open.ts";
import { pagingOf } from "./paging.ts";
import { type Block, readInput } from "./requests.ts";
import { detectionOf } from "./disk.ts";
import { setOption } from "../../engine/options/access.ts";
import { errorCount } from "../../engine/message.ts";

/** The first action: reads the config, opens the files, then runs the commands and the keys. */
export const start = event((state: State, wanted: Launch): State => {
  const { files, commands, keys } = wanted;
  const steps: Transition[] = [
    ...wanted.options.map((assignment) => (state: State) => setOption(state, ...assignment)),
    (state) => fire(state, "Starting"),
    (state) => launch.update(state, (old) => ({ ...old, configured: true })),
    ...files.map((file, index) => (state: State) => openArgument(state, file, index === 0)),
    (state) => fire(state, "ArgumentsOpened"),
  ];
  return sequence(
    // The keys skip the path of typed input, where a Ctrl-C among them would stop all this.
    { ...launch.set(state, wanted), typed: { inputs: keys, next: 0 } },
    (state) => forEach(state, steps, (state, step) => attempt(state, step)),
    (state) => forEach(state, commands, runCommand),
    (state) => fire(state, "VimEnter"),
  );
});

function openArgument(state: State, { path, position }: FileArgument, isFirst: boolean): State {
  if (path === undefined) {
    const reading = { ...detectionOf(state), paging: pagingOf(state, path) };
    return ask(state, readInput, reading, showInput);
  }
  if (isFirst) return openFile(state, path, position);
  return loadFile(state, path, (state, id) => {
    if (!position) return state;
    return inBuffer(
      state,
      id,
      (state) => sequence(state, (state) => goToPosition(state, position), leaveBuffer),
    );
  });
}

function showInput(state: State, block: Block): State {
  return fire(startLoading(showEmptyBuffer(state), block, undefined), "StdinReadPost");
}

function runCommand(state: State, command: string): State {
  return notingFailure(state, (state) => state.registry.ex.run(state, command));
}

/** A script goes on after an error, which still counts for the exit status. */
export function notingFailure(state: State, body: Transition): State {
  const errors = errorCount.get(state);
  return attempt(
    state,
    body,
    (state, failure) =>
      failure || errorCount.get(state) > errors
        ? launch.update(state, (old) => ({ ...old, failed: true }))
        : state,
  );
}
