import { numbered, type UserError } from "../base/user_error.ts";
import { emit } from "./action.ts";
import { stateField } from "./field.ts";
import type { State } from "./state.ts";

export interface Message {
  /** May have several lines. It is untrusted: the view escapes it. */
  readonly text: string;
  readonly level: "info" | "warning" | "error";
  readonly time: number;
  /** Lines of text or the values of options, which a batch run writes to standard output. */
  readonly isResult?: boolean;
}

const KEPT_MESSAGES = 200;

/** What `:messages` shows, oldest first. */
export const messageLog = stateField<readonly Message[]>([]);

/** How many errors have been shown, for loops such as `:g` that stop at one. */
export const errorCount = stateField(0);

/** How many commands have failed without a message, where Vim would beep. */
export const refusals = stateField(0);

/** What `:silent` and `:silent!` hide. */
export const silence = stateField<"nothing" | "messages" | "errors too">("nothing");

/** What goes before an error's message: the file and line of the script that runs the command. */
export const errorSource = stateField("");

/** The latest error with Vim's number for it, even if it was hidden: `v:errmsg`. */
export const lastError = stateField("");

/** `v:statusmsg` */
export const lastRemark = stateField("");

/** All that was shown or hidden since `:redir` or `execute()` began, while one of them listens. */
export const transcript = stateField<string | undefined>(undefined);

/** Each message starts a line, unless it `continues` the one before. */
export function transcribe(state: State, text: string, continues: boolean = false): State {
  const before = transcript.get(state);
  return before === undefined
    ? state
    : transcript.set(state, before + (continues ? "" : "\n") + text);
}

/** Shows a message and keeps it for `:messages`. To stop the command as well, use `fail`. */
export function tell(state: State, text: string, level: Message["level"] = "info"): State {
  const hidden = silence.get(state);
  if (hidden !== "errors too" || level !== "error") state = transcribe(state, text);
  if (hidden === "errors too" || (hidden === "messages" && level !== "error")) return state;
  const message: Message = { text, level, time: state.now };
  state = messageLog.update(state, (log) => [...log.slice(1 - KEPT_MESSAGES), message]);
  if (level === "error") state = errorCount.update(state, (count) => count + 1);
  return emit({ ...state, message }, { kind: "message", message });
}

/** Shows an error, and leaves the running command alone. */
export function showError(
  state: State,
  error: UserError,
  source: string = errorSource.get(state),
): State {
  return tell(lastError.set(state, numbered(error)), source + error.message, "error");
}

/** Shows a passing remark that is not worth keeping, such as "3 fewer lines". */
export function remark(state: State, text: string): State {
  state = transcribe(lastRemark.set(state, text), text);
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
