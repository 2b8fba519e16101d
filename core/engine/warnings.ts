import { messageLog } from "./message.ts";
import type { State, Transition } from "./state.ts";
import { sequence } from "./tasks.ts";

/** Runs `work`, which ends with a report. The warnings on its way are shown along with that. */
export function keepingWarnings(state: State, work: Transition): State {
  const newest = messageLog.get(state).at(-1);
  return sequence(state, work, (state) => {
    const { message } = state;
    const log = messageLog.get(state);
    const lost = log.slice(newest ? log.lastIndexOf(newest) + 1 : 0)
      .filter(({ level, text }) => level === "warning" && !message?.text.includes(text));
    if (lost.length === 0 || !message) return state;
    const text = [...lost, message].map(({ text }) => text).join("\n");
    const level = message.level === "error" ? "error" : "warning";
    return { ...state, message: { ...message, text, level } };
  });
}
