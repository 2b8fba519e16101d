import { shortPath } from "../buffer/buffer.ts";
import type { Feature } from "../engine/feature.ts";
import type { State } from "../engine/state.ts";
import { openFile } from "../files/open.ts";
import { openPicker } from "../picker/open.ts";
import { previewFile } from "../picker/preview.ts";
import { dashboard } from "./dashboard.ts";
import { keyHints } from "./hints.ts";
import { openPalette } from "./palette.ts";
import { recentFiles } from "./places.ts";
import { showUndoTree } from "./undo_tree.ts";
import { restoreWorkspace } from "./workspace.ts";

function pickRecentFile(state: State): State {
  return openPicker(state, {
    title: "Recent files",
    source: recentFiles.get(state).filter((path) => path !== state.buffer.path),
    describe: (path) => ({ label: shortPath(state, path) }),
    accept: (state, path) => openFile(state, path),
    opensWindow: true,
    preview: (state, path, show) => previewFile(state, path, undefined, show),
  });
}

const PALETTE = { help: "Find a command", run: openPalette };
const RECENT = { help: "Pick a recent file", run: pickRecentFile };
const UNDO_TREE = { help: "Show the undo tree", run: showUndoTree };

export const guide: readonly Feature[] = [
  {
    normal: { "<Leader>P": PALETTE, "<Leader>r": RECENT, "<Leader>u": UNDO_TREE },
    commands: {
      palette: PALETTE,
      "ol[dfiles]": RECENT,
      undotree: UNDO_TREE,
      workspace: { help: "Restore this folder's workspace", run: restoreWorkspace },
    },
  },
  dashboard,
  keyHints,
];
