import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";

/** The state to draw: the real one, or what the half-typed Ex command would make of it. */
export function shownState(state: State): State {
  const { commandLine } = state;
  if (commandLine?.prompt !== ":" || state.registry.isPartial) return state;
  try {
    const preview = state.registry.ex.preview(state, commandLine.text);
    return preview ? { ...preview, commandLine, message: state.message } : state;
  } catch (error) {
    // A half-typed command is often wrong.
    if (error instanceof UserError) return state;
    throw error;
  }
}
