/** Keeps a running program from being ended by accident. */
import type { RunningJob } from "../../engine/feature.ts";
import type { State, Transition } from "../../engine/state.ts";
import { fail } from "../../engine/tasks.ts";
import { choose } from "../../vim/ex/confirm.ts";

export function runningJobs(state: State): RunningJob[] {
  return state.registry.all("jobs").flatMap((jobs) => jobs(state));
}

/** Goes on with `next` when nothing runs, or when the user agrees to end it. */
export function askAboutJobs(state: State, next: Transition): State {
  const names = runningJobs(state).map(({ name }) => name);
  if (names.length === 0) return next(state);
  return choose(state, `Still running: ${names.join(", ")}. Stop and quit?`, {
    no: fail,
    yes: next,
  });
}
