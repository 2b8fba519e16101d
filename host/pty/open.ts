import type { Size } from "../../core/features/terminal/requests.ts";
import { IS_WINDOWS } from "../folders.ts";
import type { Program, Pty } from "./pty.ts";
import { UnixPty } from "./unix.ts";
import { WindowsPty } from "./windows.ts";

export function openPty(program: Program, size: Size): Pty {
  return IS_WINDOWS ? new WindowsPty(program, size) : new UnixPty(program, size);
}
