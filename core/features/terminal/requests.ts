/** What the core asks of the host's pseudo-terminals. Each is known by its buffer's number. */
import type { Mouse } from "../../engine/action.ts";
import type { Row, Surface } from "../../engine/decoration.ts";
import type { Key } from "../../engine/keys/key.ts";
import { requestType } from "../../engine/request.ts";
import type { Program } from "../../workbench/jobs/requests.ts";

export interface Size {
  readonly rows: number;
  readonly columns: number;
}

/** What the emulator shows. */
export interface Screen {
  readonly rows: readonly Row[];
  readonly cursor: Surface["cursor"];
  /** The program wants the mouse, or else is one that fills the screen and takes arrow keys. */
  readonly takes: "mouse" | "wheel" | undefined;
}

/** The scrollback and the screen, with wrapped rows joined into their lines. */
export interface Transcript {
  readonly lines: readonly Row[];
  readonly cursorLine: number;
  /** The folder that the program is in by now, where the system tells. */
  readonly cwd: string | undefined;
}

export interface TerminalJob {
  readonly id: number;
  readonly program: Program;
  readonly size: Size;
  readonly scrollback: number;
}

export type TerminalNews =
  | { readonly kind: "screen"; readonly screen: Screen }
  /** The program has run $EDITOR, which waits for `releaseEditor` with this ticket. */
  | {
    readonly kind: "edit";
    readonly ticket: string;
    readonly cwd: string;
    readonly args: readonly string[];
  }
  | { readonly kind: "exit"; readonly status: number; readonly transcript: Transcript };

/** Runs until "exit". Cancelling ends the program and all that it started. */
export const runTerminal = requestType<TerminalJob, TerminalNews>("pty.run");

export type TerminalInput =
  | { readonly kind: "keys"; readonly keys: readonly Key[] }
  | { readonly kind: "paste"; readonly text: string }
  /** Its row and column count from the terminal's corner. */
  | Mouse;

export const sendInput = requestType<{ readonly id: number; readonly input: TerminalInput }>(
  "pty.input",
);

/** Gives nothing once the program has ended. */
export const readTranscript = requestType<number, Transcript | undefined>("pty.transcript");

export const releaseEditor = requestType<{ readonly ticket: string; readonly status: number }>(
  "pty.release",
);
