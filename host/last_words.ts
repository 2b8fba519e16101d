/**
 * When V8 runs out of memory it aborts, and no script runs again. So the C library is told ahead of
 * time what to do then: on those signals it calls `exit`, and `exit` has `system` run a command that
 * gives the terminal back and says where the journals are. Linux with glibc only.
 */
import { tryTo } from "./files/errors.ts";

const SYMBOLS = {
  exit: { type: "pointer" },
  system: { type: "pointer" },
  strdup: { parameters: ["buffer"], result: "pointer" },
  signal: { parameters: ["i32", "pointer"], result: "pointer" },
  __cxa_atexit: { parameters: ["pointer", "pointer", "pointer"], result: "i32" },
} as const;

/** SIGILL, SIGTRAP and SIGABRT: which of them V8 raises depends on how it was built. */
const FATAL_SIGNALS = [4, 5, 6];

const WHERE = "Unsaved edits are in %s: jute -r lists them, and jute -r FILE recovers them.\\n";

function quoted(word: string): string {
  return `'${word.replaceAll("'", "'\\''")}'`;
}

function commandFor(leaveScreen: string | undefined, journals: string): string {
  const say = (text: string): string => `printf %s ${quoted(text)}`;
  const steps = [
    ...leaveScreen ? ["exec >/dev/tty", say(leaveScreen), "stty sane </dev/tty"] : ["exec >&2"],
    say("jute: ran out of memory, or met another fatal fault.\n"),
    `for journal in ${quoted(journals)}/*-${Deno.pid}-*; do`,
    `  [ -f "$journal" ] && printf ${quoted(WHERE)} "$journal"`,
    "done",
    // The rest of `exit` would tear down what other threads still use.
    `kill -KILL ${Deno.pid}`,
  ];
  return steps.join("\n");
}

/** `leaveScreen` is the escape sequence that resets the terminal, and `journals` their folder. */
export function prepareLastWords(leaveScreen: string | undefined, journals: string): void {
  const library = Deno.build.os === "linux" && tryTo(() => Deno.dlopen("libc.so.6", SYMBOLS));
  if (!library) return;
  const { exit, system, strdup, signal, __cxa_atexit } = library.symbols;
  const command = strdup(new TextEncoder().encode(`${commandFor(leaveScreen, journals)}\0`));
  if (!command) return;
  // Every other way out runs it too, and must find it empty.
  const empty = (): void =>
    void new Uint8Array(Deno.UnsafePointerView.getArrayBuffer(command, 1)).fill(0);
  addEventListener("unload", empty);
  __cxa_atexit(system, command, null);
  for (const number of FATAL_SIGNALS) signal(number, exit);
}
