import { onFilesMayDiffer } from "../../engine/events.ts";
import type { Feature, VisibleText } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import { baseName, parentOf, resolvePath } from "../../base/path.ts";
import { shortPath } from "../../engine/buffer/buffer.ts";
import { clampLine, lineText } from "../../base/text/lines.ts";
import type { Decoration } from "../../engine/decoration.ts";
import { canLeave, explore, goUp, leave, openLine } from "./browse.ts";
import { question, questionPopups } from "./confirm.ts";
import { labelOf } from "./identity.ts";
import { refreshExplorers } from "./reading.ts";
import type { Entry } from "./requests.ts";
import { keepTrack, listing, watched } from "./tracking.ts";
import { openTrash } from "./trash.ts";

function inExplorer(state: State): boolean {
  return listing.get(state.buffer) !== undefined;
}

/** Only a line that differs from the disk says what it stands for. */
function noteFor(state: State, folder: string, line: string, entry: Entry | undefined): string {
  if (!entry) return line.trim() === "" ? "" : "new";
  if (parentOf(entry.path) !== folder) return `from ${shortPath(state, entry.path)}`;
  if (line !== labelOf(entry)) return `from ${baseName(entry.path)}`;
  return entry.link === undefined ? "" : `→ ${entry.link}`;
}

function* decorate(state: State, { buffer, from, to }: VisibleText): Iterable<Decoration> {
  const listed = listing.get(buffer);
  if (!listed) return;
  const { text } = buffer;
  for (let line = text.lineAt(from); line <= clampLine(text, text.lineAt(to)); line++) {
    const [name, start] = [lineText(text, line), text.lineStart(line)];
    if (name.endsWith("/")) {
      yield { kind: "highlight", from: start, to: start + name.length, role: "ui.directory" };
    }
    if (listed.version !== buffer.version) continue;
    const note = noteFor(state, listed.folder, name, listed.lines.identities[line]);
    if (note !== "") yield { kind: "note", line, text: note, role: "ui.virtual" };
  }
}

export const explorer: Feature = {
  id: "explorer",
  dependsOn: [watched, listing, question],
  normal: {
    "<Leader>e": { help: "Explore this file's folder", run: (state) => explore(state, undefined) },
    "<CR>": { help: "Open this file or folder", when: inExplorer, run: openLine },
    "-": { help: "Explore the folder above", when: inExplorer, run: goUp },
    "<Esc>": {
      help: "Close the explorer",
      aliases: ["<C-c>"],
      when: (state) => inExplorer(state) && canLeave(state),
      run: (state) => leave(state, false),
    },
  },
  commands: {
    explorer: {
      help: "Edit a folder as a list of names",
      aliases: ["ex", "Ex[plore]"],
      argument: "file",
      complete: "folder",
      run: (state, { argument }) =>
        explore(state, argument === "" ? undefined : resolvePath(state.world, argument)),
    },
    trash: { help: "Restore something that the explorer deleted", run: openTrash },
  },
  hooks: { BetweenKeys: keepTrack, ...onFilesMayDiffer((state) => refreshExplorers(state)) },
  decorate,
  popups: questionPopups,
};
