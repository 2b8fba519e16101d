import type { State } from "../engine/state.ts";

/** How a command wants Insert mode to behave. */
export interface InsertSetup {
  readonly replace?: boolean;
  /** The typed text is inserted this many times in all. */
  readonly count?: number;
  /** Runs on leaving, before the cursor steps back, to spread the text over a block. */
  readonly onLeave?: (state: State, interrupted: boolean) => State;
}

export interface InsertMode extends InsertSetup {
  readonly kind: "insert";
  /** Where the typing began. */
  readonly start: number;
}

/** Enters Insert or Replace mode at the cursor. */
export function startInsert(state: State, setup: InsertSetup = {}): State {
  const mode: InsertMode = { ...setup, kind: "insert", start: state.window.cursor };
  return { ...state, mode, message: undefined };
}
