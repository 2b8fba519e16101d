import { emit } from "./action.ts";
import { stateField } from "./field.ts";
import type { State } from "./state.ts";

export interface Message {
  /** May have several lines. It is untrusted: the view escapes it. */
  readonly text: string;
  readonly level: "info" | "warning" | "error";
  readonly time: number;
}

const KEPT_MESSAGES = 200;

/** What `:messages` shows, oldest first. */
export const messageLog = stateField<readonly Message[]>([]);

/** How many errors have been shown, for loops such as `:g` that stop at one. */
export const errorCount = stateField(0);

/** What `:silent` and `:silent!` hide. */
export const silence = stateField<"nothing" | "messages" | "errors too">("nothing");

/** Shows a message and keeps it for `:messages`. To stop the command as well, use `fail`. */
export function tell(state: State, text: string, level: Message["level"] = "info"): State {
  const hidden = silence.get(state);
  if (hidden === "errors too" || (hidden === "messages" && level !== "error")) return state;
  const message: Message = { text, level, time: state.now };
  state = messageLog.update(state, (log) => [...log.slice(1 - KEPT_MESSAGES), message]);
  if (level === "error") state = errorCount.update(state, (count) => count + 1);
  return emit({ ...state, message }, { kind: "message", message });
}

/** Shows a passing remark that is not worth keeping, such as "3 fewer lines". */
export function remark(state: State, text: string): State {
  if (silence.get(state) !== "nothing") return state;
  return { ...state, message: { text, level: "info", time: state.now } };
}

export function clearMessage(state: State): State {
  return state.message ? { ...state, message: undefined } : state;
}

/** "1 line", "2 lines". */
export function counted(count: number, singular: string, plural: string = singular + "s"): string {
  return `${count} ${count === 1 ? singular : plural}`;
}
