/** A folder's buffers, splits, tab pages and cursors, put away and brought back. */
import type { Feature } from "../../engine/feature.ts";
import { type Buffer, hasFile } from "../../engine/buffer/buffer.ts";
import {
  allBuffers,
  asSeen,
  bufferOf,
  bufferWithPath,
  inBuffer,
  leaveBuffer,
  showBuffer,
} from "../../engine/buffer/buffer_list.ts";
import { counted, remark, tell } from "../../engine/message.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { attempt, forEach, sequence } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import { goToPosition, loadFile } from "../files/open.ts";
import { findExisting } from "../files/requests.ts";
import { clampLine, offsetAt, positionAt } from "../../base/text/lines.ts";
import { arrange, inWindow } from "../../layout/windows/arrange.ts";
import { isBlankBuffer } from "../windows/buffers.ts";
import {
  closeOtherTabPages,
  closeOtherWindows,
  closeTabPage,
  closeWindow,
  isLastWindow,
} from "../../layout/windows/close.ts";
import { deleteBuffer } from "../windows/delete.ts";
import { focusWindow } from "../../layout/windows/focus.ts";
import { type Frame, isLeaf, joined, windowsIn } from "../../engine/window/frame.ts";
import { fittedFrame } from "../../layout/windows/page_frame.ts";
import { type Page, pages, windowById } from "../../engine/window/pages.ts";
import { addWindow, lastWindowId } from "../../layout/windows/split.ts";
import { allWindows, updateWindow } from "../../engine/window/window.ts";
import { storedWorkspace } from "./recent_files.ts";
import {
  readWorkspace,
  type StoredFile,
  type StoredFrame,
  type StoredWindow,
  type Workspace,
  WORKSPACE_VERSION,
} from "./format.ts";

function isFile(buffer: Buffer): buffer is Buffer & { readonly path: string } {
  return buffer.listed && hasFile(buffer);
}

/** Plain data to store, or nothing when no file is open. Windows on anything else are left out. */
export function describeWorkspace(state: State): Workspace | undefined {
  state = asSeen(state);
  const [first] = allBuffers(state).filter(isFile);
  if (!first) return undefined;
  for (const window of allWindows(state)) {
    if (isFile(bufferOf(state, window))) continue;
    state = isLastWindow(state) ? showBuffer(state, first.id) : closeWindow(state, window.id);
  }
  return {
    version: WORKSPACE_VERSION,
    files: allBuffers(leaveBuffer(state)).filter(isFile)
      .map(({ path, left: { cursor: { line, column } } }) => ({ path, line, column })),
    pages: pages.get(state).map((page) => ({
      frame: describeFrame(state, fittedFrame(state, page)),
      focus: windowsIn(page.frame).indexOf(page.focus),
    })),
    page: state.window.tab - 1,
  };
}

function describeFrame(state: State, frame: Frame): StoredFrame {
  if (!isLeaf(frame)) {
    return {
      axis: frame.axis,
      children: frame.children.map((child) => describeFrame(state, child)),
    };
  }
  const window = windowById(state, frame.window);
  const { path = "", text } = bufferOf(state, window);
  const { height, width } = frame;
  return { path, ...positionAt(text, window.cursor), top: window.scroll.top, height, width };
}

/** Takes the place of the windows that are open. Their buffers stay, changes and all. */
export function restoreWorkspace(state: State): State {
  const workspace = readWorkspace(storedWorkspace.get(state));
  const { buffer } = state;
  return sequence(
    state,
    (state) => forEach(state, workspace.files, (state, file) => attempt(state, loading(file))),
    (state) => showPages(state, workspace),
    (state) => isBlankBuffer(buffer) ? deleteBuffer(state, buffer.id) : state,
    (state) => report(state, workspace),
  );
}

/** A file that is gone is left out, rather than opened as a new one. */
function loading(file: StoredFile): (state: State) => State {
  const place = (state: State): State =>
    sequence(state, (state) => goToPosition(state, file), leaveBuffer);
  const load = (state: State, path: string | undefined): State =>
    path === undefined ? state : loadFile(state, path, (state, id) => inBuffer(state, id, place));
  return (state) => ask(state, findExisting, [file.path], load);
}

function showPages(state: State, workspace: Workspace): State {
  const [first] = workspace.files.flatMap(({ path }) => bufferWithPath(state, path) ?? []);
  if (!first) throw new UserError("None of the files of this folder's workspace can be opened");
  state = showBuffer(closeOtherWindows(closeOtherTabPages(state)), first.id);
  const windows = new Map<number, StoredWindow>();
  const build = (frame: StoredFrame): Frame => {
    if ("axis" in frame) return joined(frame.axis, frame.children.map(build));
    state = addWindow(state);
    windows.set(lastWindowId.get(state), frame);
    return { window: lastWindowId.get(state), height: frame.height, width: frame.width };
  };
  const restored = workspace.pages.map((page): Page => {
    const frame = build(page.frame);
    const ids = windowsIn(frame);
    return { id: ids[0], frame, focus: ids[page.focus] ?? ids[0], previous: undefined };
  });
  state = arrange(pages.update(state, (all) => [...all, ...restored]));
  state = closeTabPage(focusWindow(state, restored[workspace.page].focus), 1);
  return [...windows].reduce((state, [id, stored]) => fillWindow(state, id, stored), state);
}

function fillWindow(state: State, id: number, stored: StoredWindow): State {
  const buffer = bufferWithPath(state, stored.path);
  if (!buffer) return isLastWindow(state) ? state : closeWindow(state, id);
  const scroll = { top: clampLine(buffer.text, stored.top), skip: 0, left: 0 };
  const view = { cursor: offsetAt(buffer.text, stored), goal: undefined, scroll };
  return inWindow(state, id, (state) => updateWindow(showBuffer(state, buffer.id), view));
}

function report(state: State, { files }: Workspace): State {
  const missing = files.filter(({ path }) => !bufferWithPath(state, path)).length;
  const restored = `Restored ${counted(files.length - missing, "file")}`;
  if (missing === 0) return remark(state, restored);
  return tell(state, `${restored}; ${missing} could not be opened`, "warning");
}

export const workspaces: Feature = {
  id: "workspaces",
  commands: { workspace: { help: "Restore this folder's workspace", run: restoreWorkspace } },
};
