/** The script that `:mksession` writes. Vim can run it too. */
import { parentOf, relativeTo } from "../../base/path.ts";
import { hasFile } from "../../engine/buffer/buffer.ts";
import { asSeen, bufferOf, leaveBuffer } from "../../engine/buffer/buffer_list.ts";
import { findKnownBuffer } from "../../engine/buffer/unloaded.ts";
import { listHas } from "../../engine/options/access.ts";
import type { State } from "../../engine/state.ts";
import { argumentsIn, argumentsOf } from "../../engine/window/argument_lists.ts";
import { type Frame, isLeaf, windowsIn } from "../../engine/window/frame.ts";
import { type Page, pages, windowById } from "../../engine/window/pages.ts";
import { allWindows, type LocalFolder } from "../../engine/window/window.ts";
import { textHeight } from "../../layout/layout.ts";
import { swapWindow } from "../../layout/windows/arrange.ts";
import { closeOtherTabPages, closeWindow, isLastWindow } from "../../layout/windows/close.ts";
import { memory } from "../../vim/search/memory.ts";
import { sharedFolder } from "../../workbench/files/working_folder.ts";
import { listedBuffers, showNewBuffer, windowOn } from "../../workbench/windows/buffers.ts";
import { naming } from "./lines.ts";
import { globalOptions, globalVariables, mappingLines } from "./settings.ts";
import { editLines, type Saving, viewLines } from "./view.ts";

const SIZE_OPTIONS = ["winminheight", "winminwidth", "winheight", "winwidth"];

export function sessionLines(state: State, path: string): string[] {
  const wants = (word: string): boolean => listHas(state.options.sessionoptions, word);
  const base = wants("sesdir") ? parentOf(path) : wants("curdir") ? sharedFolder(state) : undefined;
  const nameOf = (path: string): string => {
    const name = base === undefined ? path : relativeTo(base, path) || ".";
    return wants("slash") ? name.replaceAll("\\", "/") : name.replace(/^(?=~|\$)/, "./");
  };
  const saving = { wants, nameOf };
  const kept = withSavedWindows(asSeen(state), saving);
  const { rows, columns } = state.world;
  const leftOut = wants("skiprtp") ? ["runtimepath", "packpath"] : [];
  return [
    "let g:SessionLoad = 1",
    "let v:this_session = expand('<sfile>:p')",
    ...wants("options")
      ? [...globalOptions(state, leftOut), ...mappingLines(state, undefined)]
      : [],
    ...wants("globals") ? globalVariables(state) : [],
    ...wants("resize") ? [`set lines=${rows} columns=${columns}`] : [],
    // Until the end, no window may grow, and no folder change, only because the focus moves.
    ...[...SIZE_OPTIONS, "autochdir"].map((name) => `let s:save_${name} = &${name}`),
    "set winminheight=0 winminwidth=0 winheight=1 winwidth=1 noautochdir",
    ...wants("tabpages") ? ["silent tabonly!"] : [],
    "silent only!",
    ...wants("sesdir") ? ["execute 'silent cd ' . fnameescape(expand('<sfile>:p:h'))"] : [],
    ...base === undefined || wants("sesdir") ? [] : [naming(state, "silent cd", base)],
    "let s:blank = expand('%') == '' && !&modified && line('$') == 1 && getline(1) == '' ? bufnr('%') : 0",
    ...bufferLines(kept, saving),
    "argglobal",
    ...argumentLines(kept, 0, saving),
    ...pageLines(kept, saving),
    "if s:blank && empty(win_findbuf(s:blank)) | silent! execute 'bwipeout' s:blank | endif",
    ...[...SIZE_OPTIONS.toReversed(), "autochdir"].map((name) => `let &${name} = s:save_${name}`),
    ...state.options.hlsearch ? [`let v:hlsearch = ${Number(!memory.get(state).hidden)}`] : [],
    "silent! doautoall SessionLoadPost",
    "unlet g:SessionLoad",
  ];
}

/** Closes the windows that are not saved, such as those on help, lists and terminals. */
function withSavedWindows(state: State, { wants }: Saving): State {
  state = leaveBuffer(state);
  if (!wants("tabpages")) state = closeOtherTabPages(state);
  for (const window of allWindows(state)) {
    const buffer = bufferOf(state, window);
    if (hasFile(buffer) || (wants("blank") && !buffer.driver)) continue;
    state = isLastWindow(state) ? showNewBuffer(state) : closeWindow(state, window.id);
  }
  return state;
}

function bufferLines(state: State, { wants, nameOf }: Saving): string[] {
  return listedBuffers(state)
    .filter((buffer) => hasFile(buffer) && (wants("buffers") || windowOn(state, buffer.id, true)))
    .map(({ path, left }) => naming(state, `badd +${left.cursor.line + 1}`, nameOf(path!)));
}

function argumentLines(state: State, list: number, { nameOf }: Saving): string[] {
  return [
    "%argdelete",
    ...argumentsIn(state, list).map((path) => naming(state, "$argadd", nameOf(path))),
  ];
}

/** Local folders come last, since names are written from the global one. */
function pageLines(state: State, saving: Saving): string[] {
  const all = pages.get(state);
  const onEach = (linesOf: (page: Page) => string[]): string[] =>
    all.flatMap((page, index) => [`execute 'tabnext' s:first + ${index}`, ...linesOf(page)]);
  const inEach = (page: Page, linesOf: (state: State) => string[]): string[] =>
    windowsIn(page.frame).flatMap((id, index) => {
      const lines = linesOf(swapWindow(state, id));
      return lines.length === 0 ? [] : [`${index + 1}wincmd w`, ...lines];
    });
  const folderLines = (command: string, folder: LocalFolder | undefined): string[] =>
    folder ? [naming(state, `silent! ${command}`, folder.path)] : [];
  return [
    "let s:first = tabpagenr()",
    ...all.slice(1).map(() => "tab split"),
    ...onEach((page) => [
      ...splitLines(page.frame, 1),
      "wincmd =",
      ...saving.wants("winsize") ? sizeLines(state, page) : [],
      ...inEach(page, (state) => windowLines(state, saving)),
    ]),
    ...onEach((page) => [
      ...folderLines("tcd", page.folder),
      ...inEach(page, ({ window }) => folderLines("lcd", window.folder)),
      `${windowsIn(page.frame).indexOf(page.focus) + 1}wincmd w`,
    ]),
    `execute 'tabnext' s:first + ${state.window.tab - 1}`,
  ];
}

/** Divides the window with that number. The last part goes first, so that the others keep theirs. */
function splitLines(frame: Frame, number: number): string[] {
  if (isLeaf(frame)) return [];
  const split = `rightbelow ${frame.axis === "width" ? "vsplit" : "split"}`;
  return [
    `${number}wincmd w`,
    ...frame.children.slice(1).map(() => split),
    ...frame.children.map((child, index) => splitLines(child, number + index)).reverse().flat(),
  ];
}

/** As shares of the screen. One round is not enough, since a window may push those before it. */
function sizeLines(state: State, page: Page): string[] {
  const { rows, columns } = state.world;
  const share = (option: string, size: number, whole: number): string =>
    `(&${option} * ${size} + ${whole >> 1}) / ${whole}`;
  const lines = windowsIn(page.frame).flatMap((id, index) => {
    const window = windowById(state, id);
    return [
      `execute '${index + 1}resize' ${share("lines", textHeight(state, window), rows)}`,
      `execute 'vertical ${index + 1}resize' ${share("columns", window.rect.width, columns)}`,
    ];
  });
  return isLeaf(page.frame) ? [] : [...lines, ...lines];
}

function windowLines(state: State, saving: Saving): string[] {
  const { argumentList, argumentIndex, alternate, options } = state.window;
  const other = alternate === undefined ? undefined : findKnownBuffer(state, alternate);
  const isOtherSaved = other?.listed && hasFile(other) && saving.wants("buffers");
  const isAmongArguments = argumentIndex > 0 && argumentIndex < argumentsOf(state).length;
  return [
    ...argumentList === 0 ? [] : ["arglocal", ...argumentLines(state, argumentList, saving)],
    ...isAmongArguments ? [`silent hide ${argumentIndex + 1}argument`] : [],
    ...editLines(state, saving),
    ...isOtherSaved ? [naming(state, "balt", saving.nameOf(other.path!))] : [],
    ...options.diff ? ["diffthis"] : [],
    ...viewLines(state, saving, true),
  ];
}
