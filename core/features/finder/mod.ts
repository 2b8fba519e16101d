import { shortPath } from "../../engine/buffer/buffer.ts";
import type { Feature } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import { openFile } from "../../workbench/files/open.ts";
import { isWithin, relativeTo, resolvePath } from "../../base/path.ts";
import { pins } from "../../workbench/workspace/recent_files.ts";
import { openPicker } from "../../workbench/picker/open.ts";
import { previewFile } from "../../workbench/picker/preview.ts";
import { hostSource } from "../../workbench/picker/search.ts";
import { fileIcon } from "../../layout/icons.ts";
import { pinKeysInPicker } from "../pins/mod.ts";
import { showQuickfix } from "../quickfix/fill.ts";
import { findFiles, freshTree } from "./requests.ts";

const TOP = { line: 0, column: 0 };

function openFinder(state: State, query: string = ""): State {
  const tree = freshTree(state);
  const slots = pins.get(state);
  const nameOf = (path: string): string =>
    isWithin(path, tree.root) ? relativeTo(tree.root, path) : shortPath(state, path);
  const names = slots.map((path) => path && nameOf(path));
  const pinned = names.filter((name) => name !== undefined);
  const pathOf = (name: string): string =>
    slots[names.indexOf(name)] ?? resolvePath(state.world, name);
  return openPicker<string>(state, {
    title: "Files",
    query,
    source: hostSource(findFiles, (_, query) => ({ ...tree, query, pinned })),
    describe: (name) => ({
      label: name,
      before: [{ text: fileIcon(state, name), role: "ui.muted" }],
      aside: names.includes(name)
        ? [{ text: `pin ${names.indexOf(name) + 1}`, role: "ui.key" }]
        : [],
    }),
    accept: (state, name) => openFile(state, pathOf(name)),
    opensWindow: true,
    preview: (state, name, show) => previewFile(state, pathOf(name), undefined, show),
    toQuickfix: (state, found) =>
      showQuickfix(
        state,
        "Files",
        found.map((name) => ({ path: pathOf(name), position: TOP, text: "" })),
      ),
    keys: pinKeysInPicker(pathOf),
    hint: "Tab marks  ^V split  ^O pin",
    again: (state) => openFinder(state),
  });
}

export const finder: Feature = {
  id: "finder",
  normal: { "<Leader><Leader>": { help: "Find a file", run: (state) => openFinder(state) } },
  commands: {
    finder: {
      help: "Find a file by letters of its name",
      argument: "text",
      run: (state, { argument }) => openFinder(state, argument),
    },
  },
};
