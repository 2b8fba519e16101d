/** Stops a long command before it has used up V8's heap, where that can be seen coming. */
import { event } from "../core/engine/action.ts";
import { tell } from "../core/engine/message.ts";
import type { Link, Service } from "../core/engine/service.ts";
import type { State } from "../core/engine/state.ts";
import { INTERRUPT, isBusy } from "../core/engine/tasks.ts";

const LOOK_MILLISECONDS = 200;
/** What is left must do for saving. */
const FULLEST = 0.85;

const stop = event<void>((state) => {
  const news = "Stopped: memory is nearly used up. Save your work and start Jute again.";
  return tell({ ...state, failure: INTERRUPT }, news, "error");
});

export interface Heap {
  readonly used_heap_size: number;
  readonly heap_size_limit: number;
}

function heapNow(): Heap {
  return process.getBuiltinModule("node:v8").getHeapStatistics();
}

export function memoryService(link: Link, measure: () => Heap = heapNow): Service {
  /** When the running command is next looked at. */
  let due: number | undefined;
  const observe = (state: State): void => {
    if (!isBusy(state)) return due = undefined;
    due ??= state.now + LOOK_MILLISECONDS;
    // What waits for the host, as a save does, is never stopped.
    if (state.now < due || state.tasks?.top.kind === "reply") return;
    due = undefined;
    const heap = measure();
    if (heap.used_heap_size > FULLEST * heap.heap_size_limit) link.send(stop());
  };
  return { observe };
}
