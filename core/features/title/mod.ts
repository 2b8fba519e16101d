/** Names the terminal's window after the buffer, under 'title'. */
import { bufferName, isModified } from "../../engine/buffer/buffer.ts";
import type { Feature } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import { baseName, isWithin, parentOf } from "../../base/path.ts";
import { windowTitle } from "../../layout/title.ts";
import { customBars } from "../../layout/status.ts";
import { option } from "../../engine/dependency.ts";

/** As Vim words it: `name + (~/folder) - Jute`. */
function usualTitle(state: State): string {
  const { buffer, world: { home } } = state;
  const { path, options: { modifiable, readonly } } = buffer;
  const flags = !modifiable ? "-" : `${readonly ? "=" : ""}${isModified(buffer) ? "+" : ""}`;
  const folder = path && parentOf(path);
  const place = folder &&
    `(${home !== "/" && isWithin(folder, home) ? `~${folder.slice(home.length)}` : folder})`;
  return [path ? baseName(path) : bufferName(state, buffer), flags, place, "- Jute"].filter(Boolean)
    .join(" ");
}

function titleOf(state: State): string | undefined {
  const { title, titlestring } = state.options;
  return title
    ? (titlestring.includes("%") ? customBars.get(state).title : titlestring) || usualTitle(state)
    : undefined;
}

export const title: Feature = {
  id: "title",
  dependsOn: [option("title"), windowTitle],
  hooks: { Settled: (state) => windowTitle.set(state, titleOf(state)) },
};
