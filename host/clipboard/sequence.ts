import type { Clipboard } from "../../core/vim/memory/registers.ts";
import type { System } from "./tools.ts";

/** GNU screen prints whatever of a sequence overflows its buffer, which may be 256 bytes. */
const SCREEN_PIECE = /[^]{1,128}/g;

/** The OSC 52 that puts text on the terminal's clipboard. */
export function copySequence(name: Clipboard, base64: string, { variable }: System): string {
  const sequence = `\x1b]52;${name === "*" ? "p" : "c"};${base64}\x07`;
  const isGnuScreen = variable("STY") ||
    (variable("TERM")?.startsWith("screen") && !variable("TMUX"));
  // Screen passes on what a device control string holds.
  return isGnuScreen ? sequence.replace(SCREEN_PIECE, "\x1bP$&\x1b\\") : sequence;
}
