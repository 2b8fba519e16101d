import type { Size } from "../../core/features/terminal/requests.ts";
import { IS_WINDOWS } from "../folders.ts";
import type { Program, Pty } from "./pty.ts";
import { UnixPty } from "./unix.ts";

export function openPty(program: Program, size: Size): Pty {
  if (IS_WINDOWS) throw new Error("there is no terminal on Windows");
  return new UnixPty(program, size);
}
