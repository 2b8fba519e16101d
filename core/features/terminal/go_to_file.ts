/** `gf` in a terminal: the file opens at its line, in a window for editing. */
import { lazy } from "../../base/lazy.ts";
import { resolvePath } from "../../base/path.ts";
import { lineText, positionAt } from "../../base/text/lines.ts";
import { UserError } from "../../base/user_error.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { fail } from "../../engine/tasks.ts";
import { openFile } from "../../workbench/files/open.ts";
import { findExisting } from "../../workbench/files/requests.ts";
import { terminalOf } from "./terminal.ts";
import { toEditingWindow } from "../../workbench/jobs/panel.ts";

/** A name, and after it `:line:column`, `(line,column)` or Python's `", line N`. */
const placePattern = lazy(() =>
  /(?:file:\/\/)?((?:[A-Za-z]:(?=[\\/]))?[\p{L}\p{N}\p{M}\\/.\-_+#$%~=@]+)(?:(?::|\(|", line )(\d+)(?:[:,](\d+))?)?/gu
);

export function goToMentionedFile(state: State): State {
  const { world, buffer, window } = state;
  const { line, column } = positionAt(buffer.text, window.cursor);
  const mentions = [...lineText(buffer.text, line).matchAll(placePattern())];
  // The one under the cursor comes first, and then those after it, so that the start of a line will do.
  const ahead = mentions.filter(({ 0: whole, index }) => index + whole.length > column);
  if (ahead.length === 0) throw new UserError("No file name under the cursor", 446);
  const candidates = ahead.flatMap(([, name, line = "1", column = "1"]) =>
    [terminalOf.get(buffer)!.cwd, world.cwd].map((folder) => ({
      path: resolvePath(world, name.replace(/^~(?=\/)/, () => world.home), folder),
      position: { line: Math.max(0, Number(line) - 1), column: Math.max(0, Number(column) - 1) },
    }))
  );
  return ask(state, findExisting, candidates.map(({ path }) => path), (state, found) => {
    const place = candidates.find(({ path }) => path === found);
    if (!place) return fail(state, new UserError(`Cannot find the file ${ahead[0][1]}`, 447));
    return openFile(toEditingWindow(state), place.path, place.position);
  });
}
