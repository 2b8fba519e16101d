/** The bundle's entry: the editor, with the launcher's changes to the environment taken back. */
import "../../main.ts";
import { noteQuietDeno } from "../../tui/terminal/standard_error.ts";
import { BORROWED } from "./variables.ts";

// Only a launcher sets this, and each passes --quiet.
if (Deno.env.has("JUTE_DENO_DIR")) noteQuietDeno();

// No stack is ever shown, and making one has V8 compile each function on it again.
Error.stackTraceLimit = 0;

// Deno has read these by now, and the user's own commands and servers must not inherit them.
for (const name of BORROWED) {
  const saved = Deno.env.get(`JUTE_${name}`);
  if (saved === undefined) continue;
  Deno.env.delete(`JUTE_${name}`);
  if (saved.startsWith(":")) Deno.env.set(name, saved.slice(1));
  else Deno.env.delete(name);
}
