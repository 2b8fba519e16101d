/** Reads what the user typed while the editor started, without Node's stream and without waiting. */

const POLLIN = 1;
/** A `struct pollfd` for standard input. */
const standardInput = new Int16Array([0, 0, POLLIN, 0]);

/** Gives a function that takes the bytes waiting on standard input, where the system can tell. */
export function typedAheadReader(): (() => Uint8Array | undefined) | undefined {
  if (!Deno.stdin.isTerminal()) return undefined;
  const library = Deno.build.os === "darwin" ? "/usr/lib/libSystem.B.dylib" : "libc.so.6";
  try {
    const { poll } = Deno.dlopen(library, {
      poll: { parameters: ["buffer", "usize", "i32"], result: "i32" },
    }).symbols;
    return () => {
      // Any other answer, such as a hang-up, is left for the stream to find.
      if (poll(standardInput, 1n, 0) !== 1 || standardInput[3] !== POLLIN) return undefined;
      const bytes = new Uint8Array(4096);
      const length = Deno.stdin.readSync(bytes);
      return length ? bytes.subarray(0, length) : undefined;
    };
  } catch {
    return undefined;
  }
}
