/** A program's output as plain lines. */
import type { Rope } from "../../base/rope/rope.ts";
import { MAX_LISTING } from "../../vim/ex/output.ts";

const ESCAPE_SEQUENCES =
  /\x1b(?:\[[0-?]*[ -/]*[@-~]|\][^\x07\x1b\n]*(?:\x07|\x1b\\)|[()][\w]|[=>78M])/g;
/** What a carriage return lets the rest of its line draw over, as progress bars do. */
const OVERDRAWN = /(?<=^|\n)[^\n]*\r(?=[^\r\n])|\r+(?=\n|$)/g;

export function plainOutput(output: string): string {
  const plain = output.includes("\x1b") ? output.replace(ESCAPE_SEQUENCES, "") : output;
  return plain.includes("\r") ? plain.replace(OVERDRAWN, "") : plain;
}

export function linesOfOutput(output: string): string[] {
  const lines = plainOutput(output).split("\n");
  while (lines.at(-1) === "") lines.pop();
  return lines;
}

/** Keeps the start of a very long output, where the first errors are. */
export function gathered(output: Rope, text: string): Rope {
  return output.length < MAX_LISTING ? output.append(text) : output;
}
