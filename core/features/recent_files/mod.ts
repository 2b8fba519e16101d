import { shortPath } from "../../engine/buffer/buffer.ts";
import type { Feature } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import { openFile } from "../../workbench/files/open.ts";
import { openPicker } from "../../workbench/picker/open.ts";
import { previewFile } from "../../workbench/picker/preview.ts";
import { recentFiles } from "../../workbench/workspace/recent_files.ts";

function pickRecentFile(state: State): State {
  return openPicker(state, {
    title: "Recent files",
    source: recentFiles.get(state).filter((path) => path !== state.buffer.path),
    describe: (path) => ({ label: shortPath(state, path) }),
    accept: (state, path) => openFile(state, path),
    opensWindow: true,
    again: pickRecentFile,
    preview: (state, path, show) => previewFile(state, path, undefined, show),
  });
}

const RECENT = { help: "Pick a recent file", run: pickRecentFile };

export const recentFilePicker: Feature = {
  id: "recentFilePicker",
  normal: { "<Leader>r": RECENT },
  commands: { "ol[dfiles]": RECENT },
};
