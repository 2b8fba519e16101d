/**
 * Deno erases the screen from the cursor down, through standard error, whenever it loads a worker
 * or a module that it did not foresee: it is clearing its progress bar. Only `deno -q` stops that,
 * so without it standard error is pointed away from the terminal while the editor has the screen.
 */

/** Points standard error at nothing, or back at the terminal. */
export type Mute = (muted: boolean) => void;

const WRITE_ONLY = 1;
const STD_ERROR_HANDLE = -12;

let isDenoQuiet = false;

/** For a launcher's entry, since Deno does not tell a program that it was given `--quiet`. */
export function noteQuietDeno(): void {
  isDenoQuiet = true;
}

/** Undefined if there is no need, or the system's library cannot be used. */
export function standardErrorMute(): Mute | undefined {
  if (isDenoQuiet || !Deno.stderr.isTerminal()) return undefined;
  try {
    return Deno.build.os === "windows" ? windowsMute() : unixMute();
  } catch {
    return undefined;
  }
}

function unixMute(): Mute {
  const library = Deno.build.os === "darwin" ? "/usr/lib/libSystem.B.dylib" : "libc.so.6";
  const { open, dup2, close } = Deno.dlopen(library, {
    open: { parameters: ["buffer", "i32"], result: "i32" },
    dup2: { parameters: ["i32", "i32"], result: "i32" },
    close: { parameters: ["i32"], result: "i32" },
  }).symbols;
  return (muted: boolean): void => {
    // The terminal is found again without a copy, which children would inherit.
    if (!muted && Deno.stdout.isTerminal()) return void dup2(1, 2);
    const target = open(new TextEncoder().encode(muted ? "/dev/null\0" : "/dev/tty\0"), WRITE_ONLY);
    dup2(target, 2);
    close(target);
  };
}

function windowsMute(): Mute {
  const { GetStdHandle, SetStdHandle } = Deno.dlopen("kernel32.dll", {
    GetStdHandle: { parameters: ["i32"], result: "pointer" },
    SetStdHandle: { parameters: ["i32", "pointer"], result: "i32" },
  }).symbols;
  const original = GetStdHandle(STD_ERROR_HANDLE);
  return (muted: boolean): void => void SetStdHandle(STD_ERROR_HANDLE, muted ? null : original);
}
