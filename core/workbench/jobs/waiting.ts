/** Runs a program while keys wait, as `:make` does, with the end of its output in view. */
import { Rope } from "../../base/rope/rope.ts";
import type { Popup } from "../../engine/decoration.ts";
import type { Feature } from "../../engine/feature.ts";
import { stateField } from "../../engine/field.ts";
import { cancel, startRequest } from "../../engine/request.ts";
import type { State, Transition } from "../../engine/state.ts";
import { ensure, fail, waitUntil } from "../../engine/tasks.ts";
import { gathered, linesOfOutput } from "./output.ts";
import { type JobNews, type Program, runJob } from "./requests.ts";

const TAIL_LENGTH = 4000;

interface Awaited {
  readonly title: string;
  readonly output: Rope;
  readonly tail: string;
  /** What the command goes on with, once the program has ended. */
  readonly outcome?: Transition;
}

const awaited = stateField<Awaited | undefined>(undefined);

export function runAndWait(
  state: State,
  title: string,
  program: Program,
  next: (state: State, output: Rope, status: number) => State,
): State {
  const note = (state: State, change: (now: Awaited) => Partial<Awaited>): State =>
    awaited.update(state, (now) => now && { ...now, ...change(now) });
  const receive = (state: State, news: JobNews): State =>
    note(state, ({ output, tail }) => {
      if (news.kind === "exit") return { outcome: (state) => next(state, output, news.status) };
      if (news.kind === "started") return {};
      return { output: gathered(output, news.text), tail: (tail + news.text).slice(-TAIL_LENGTH) };
    });
  const refused = (state: State, reason: string): State =>
    note(state, () => ({ outcome: (state) => fail(state, `Cannot run ${title}: ${reason}`) }));
  const sent = startRequest(state, runJob, { program, mergesErrors: true }, receive, refused);
  return ensure(
    awaited.set(sent.state, { title, output: Rope.empty, tail: "" }),
    (state) =>
      waitUntil(state, (state) => awaited.get(state)?.outcome !== undefined, (state) => state),
    (state, failure) => {
      const cleared = awaited.set(cancel(state, sent.id), undefined);
      return failure ? cleared : awaited.get(state)!.outcome!(cleared);
    },
  );
}

function popups(state: State): Popup[] {
  const now = awaited.get(state);
  if (!now) return [];
  const lines = linesOfOutput(now.tail).slice(-Math.max(1, Math.floor(state.world.rows / 2)));
  return [{
    place: { kind: "bottom" },
    title: now.title,
    row: (index) => [{ text: lines[index]?.replaceAll("\t", "  ") ?? "" }],
    rowCount: Math.max(1, lines.length),
    footer: "Ctrl-C stops it",
  }];
}

export const awaitedProgram: Feature = { id: "awaitedProgram", dependsOn: [awaited], popups };
