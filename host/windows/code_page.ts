/** On Windows some programs write UTF-8, and others, cmd.exe among them, the console's code page. */
import { isUtf8 } from "node:buffer";
import { FIRST_TRAIL_BYTE } from "../files/trail_bytes.ts";
import { joined } from "../files/pipe.ts";
import { fromWide, windowsLibrary } from "./library.ts";

type Bytes = Uint8Array<ArrayBuffer>;

const kernel = windowsLibrary("kernel32.dll", {
  GetConsoleOutputCP: { parameters: [], result: "u32" },
  MultiByteToWideChar: {
    parameters: ["u32", "u32", "buffer", "i32", "buffer", "i32"],
    result: "i32",
  },
});

/** Stands for the code page that a new console would have. */
const CP_OEMCP = 1;
const NEWLINE = 10;

function fromConsolePage(bytes: Bytes): string {
  const { GetConsoleOutputCP, MultiByteToWideChar } = kernel();
  const [page, units] = [GetConsoleOutputCP() || CP_OEMCP, new Uint16Array(bytes.length)];
  const length = MultiByteToWideChar(page, 0, bytes, bytes.length, units, units.length);
  return fromWide(units.subarray(0, length));
}

/** Each line is judged alone, since one command may run programs of both kinds. */
function asUtf8(bytes: Bytes, decode: (bytes: Bytes) => string): Bytes {
  if (isUtf8(bytes)) return bytes;
  const lines: Uint8Array[] = [];
  for (let from = 0, to; from < bytes.length; from = to) {
    to = bytes.indexOf(NEWLINE, from) + 1 || bytes.length;
    const line = bytes.subarray(from, to);
    lines.push(isUtf8(line) ? line : new TextEncoder().encode(decode(line)));
  }
  return joined(lines) as Bytes;
}

/** Turns a program's output into UTF-8. What may be half a character waits for the next piece. */
export function toUtf8(decode = fromConsolePage): TransformStream<Bytes, Bytes> {
  let held: Bytes = new Uint8Array();
  return new TransformStream({
    transform(piece, output): void {
      const bytes = joined([held, piece]) as Bytes;
      const whole = bytes.findLastIndex((byte) => byte < FIRST_TRAIL_BYTE) + 1;
      const end = isUtf8(bytes) ? bytes.length : whole;
      held = bytes.subarray(end);
      output.enqueue(asUtf8(bytes.subarray(0, end), decode));
    },
    flush: (output) => output.enqueue(asUtf8(held, decode)),
  });
}
