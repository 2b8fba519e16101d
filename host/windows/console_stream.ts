import { openSync } from "node:fs";
import { lazy } from "../../core/base/lazy.ts";

/** `Deno.Command` takes a file's descriptor as a stream too, though its types do not say so. */
function opened(name: string): () => "inherit" {
  return lazy(() => openSync(name, "r+") as unknown as "inherit");
}

/** The console, for a child, where the editor's own stream is a pipe or a file. */
export const consoleStream = { input: opened("CONIN$"), output: opened("CONOUT$") };
