/** A program's output as plain lines. */

const ESCAPE_SEQUENCES =
  /\x1b(?:\[[0-?]*[ -/]*[@-~]|\][^\x07\x1b\n]*(?:\x07|\x1b\\)|[()][\w]|[=>78M])/g;
/** What a carriage return lets the rest of its line draw over, as progress bars do. */
const OVERDRAWN = /(?<=^|\n)[^\n]*\r(?=[^\r\n])|\r+(?=\n|$)/g;

export function plainOutput(output: string): string {
  const plain = output.includes("\x1b") ? output.replace(ESCAPE_SEQUENCES, "") : output;
  return plain.includes("\r") ? plain.replace(OVERDRAWN, "") : plain;
}
