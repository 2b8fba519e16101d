import { backslashed, wide, windowsLibrary } from "./library.ts";

const kernel = windowsLibrary("kernel32.dll", {
  MoveFileExW: { parameters: ["buffer", "buffer", "u32"], result: "i32", nonblocking: true },
});

/** Replaces nothing, and stays on one disk. Says whether it worked. */
export async function renameIfFree(from: string, to: string): Promise<boolean> {
  return await kernel().MoveFileExW(wide(backslashed(from)), wide(backslashed(to)), 0) !== 0;
}
