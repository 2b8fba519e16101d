/** The messages between the service and the worker that runs all terminals. */
import type {
  Size,
  TerminalInput,
  TerminalNews,
  Transcript,
} from "../../core/features/terminal/requests.ts";
import type { Program } from "./pty.ts";

export type Order =
  & { readonly id: number }
  & (
    | {
      readonly kind: "start";
      readonly program: Program;
      readonly size: Size;
      readonly scrollback: number;
    }
    | { readonly kind: "input"; readonly input: TerminalInput }
    /** Without a size, no window shows it. */
    | { readonly kind: "show"; readonly size: Size | undefined }
    /** The last screen has been drawn, so another may come. */
    | { readonly kind: "drawn" }
    | { readonly kind: "transcript" }
  );

export type Report =
  & { readonly id: number }
  & (
    | TerminalNews
    | { readonly kind: "started"; readonly pid: number }
    | { readonly kind: "failed"; readonly reason: string }
    | { readonly kind: "transcript"; readonly transcript: Transcript | undefined }
  );
