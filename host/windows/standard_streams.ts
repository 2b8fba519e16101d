import { lazy } from "../../core/base/lazy.ts";
import { wide, windowsLibrary } from "./library.ts";

const kernel = windowsLibrary("kernel32.dll", {
  CreateFileW: {
    parameters: ["buffer", "u32", "u32", "pointer", "u32", "u32", "pointer"],
    result: "pointer",
  },
  GetStdHandle: { parameters: ["i32"], result: "pointer" },
  SetStdHandle: { parameters: ["i32", "pointer"], result: "i32" },
});

const READ_AND_WRITE = 0xc0000000;
const SHARED = 3;
const OPEN_EXISTING = 3;

function consoleFile(name: string): () => Deno.PointerValue {
  return lazy(() =>
    kernel().CreateFileW(wide(name), READ_AND_WRITE, SHARED, null, OPEN_EXISTING, 0, null)
  );
}

const STREAMS = {
  input: { number: -10, console: consoleFile("CONIN$") },
  output: { number: -11, console: consoleFile("CONOUT$") },
};

export type StandardStream = keyof typeof STREAMS;

/** A child that `spawn` starts inherits the console in place of these streams. */
export function withConsole<T>(names: readonly StandardStream[], spawn: () => T): T {
  const streams = names.map((name) => STREAMS[name]);
  const own = streams.map(({ number }) => kernel().GetStdHandle(number));
  for (const stream of streams) kernel().SetStdHandle(stream.number, stream.console());
  try {
    return spawn();
  } finally {
    streams.forEach(({ number }, index) => kernel().SetStdHandle(number, own[index]));
  }
}
