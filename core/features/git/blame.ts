/** Who last changed a line, as a message; or every line, in a panel that scrolls with the text. */
import type { Driver } from "../../engine/buffer/buffer.ts";
import { asSeen, findBuffer, lastBufferId } from "../../engine/buffer/buffer_list.ts";
import { resetText } from "../../engine/buffer/edit.ts";
import { debouncer } from "../../engine/debounce.ts";
import type { Feature, VisibleText } from "../../engine/feature.ts";
import { stateField } from "../../engine/field.ts";
import { tell } from "../../engine/message.ts";
import { ask, request } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { later, whenLoaded } from "../../engine/tasks.ts";
import { fit } from "../../workbench/picker/clip.ts";
import { Rope } from "../../base/rope/rope.ts";
import type { Decoration } from "../../engine/decoration.ts";
import { withScroll } from "../../layout/reveal.ts";
import { inWindow } from "../../layout/windows/arrange.ts";
import { deleteBuffer } from "../../workbench/windows/delete.ts";
import { focusWindow } from "../../layout/windows/focus.ts";
import { findWindow } from "../../engine/window/pages.ts";
import { addScratch } from "../../workbench/windows/scratch.ts";
import { bindCursor, setWindowOptions } from "../../workbench/windows/scroll_bind.ts";
import { splitWindow } from "../../layout/windows/split.ts";
import { cursorLine, type Window } from "../../engine/window/window.ts";
import { blameLines, type Commit, draftOf, LARGEST_FILE } from "./requests.ts";

const UNCOMMITTED = "Not committed yet";
const PANEL: Driver = { name: "git blame" };
const [ID_WIDTH, DATE_WIDTH, AUTHOR_WIDTH, SUMMARY_WIDTH] = [8, 10, 14, 24];

const BOUND = { wrap: false, scrollbind: true, cursorbind: true } as const;
const BARE = { number: false, relativenumber: false, signcolumn: "no", list: false } as const;

interface Panel {
  readonly window: number;
  readonly buffer: number;
  /** The window that it stands beside, as that was before. */
  readonly source: Window;
  /** The version of the source's text that it shows, or has asked for. */
  readonly version: number;
}

const panel = stateField<Panel | undefined>(undefined);
const afterPause = debouncer(300);

type Commits = readonly (Commit | undefined)[];

export function blameLine(state: State): State {
  const describe = (state: State, [commit]: Commits): State => {
    if (!commit) return tell(state, UNCOMMITTED);
    const { id, author, date, summary } = commit;
    return tell(state, `${id.slice(0, ID_WIDTH)} ${author}, ${date}: ${summary}`);
  };
  return whenLoaded(state, (state) => {
    const open = panel.get(state);
    const source = open?.buffer === state.buffer.id && findBuffer(state, open.source.buffer);
    const question = { ...draftOf(source || state.buffer), line: cursorLine(state) };
    return ask(state, blameLines, question, describe);
  });
}

function panelText(commits: Commits): Rope {
  const labels = new Map<Commit | undefined, string>([[undefined, UNCOMMITTED]]);
  for (const commit of commits) {
    if (!commit || labels.has(commit)) continue;
    const { id, author, date, summary } = commit;
    labels.set(commit, `${id.slice(0, ID_WIDTH)} ${date} ${fit(author, AUTHOR_WIDTH)} ${summary}`);
  }
  return Rope.from(commits.map((commit) => labels.get(commit) + "\n").join(""));
}

export function toggleBlame(state: State): State {
  if (panel.get(state)) return closePanel(state);
  return whenLoaded(state, (state) => ask(state, blameLines, draftOf(state.buffer), openPanel));
}

function openPanel(state: State, commits: Commits): State {
  const { window: source, buffer: { version }, world } = state;
  state = addScratch(state, panelText(commits), { title: "Blame", driver: PANEL });
  const buffer = lastBufferId.get(state);
  const least = ID_WIDTH + DATE_WIDTH + AUTHOR_WIDTH + 2;
  const wanted = world.columns >= 3 * least + SUMMARY_WIDTH ? least + SUMMARY_WIDTH : least;
  const size = Math.min(wanted, source.rect.width >> 1);
  state = splitWindow(state, { buffer, vertical: true, side: "before", size, fixed: true });
  const window = state.window.id;
  state = setWindowOptions(state, window, { ...BOUND, ...BARE, diff: false });
  state = setWindowOptions(focusWindow(state, source.id), source.id, BOUND);
  return levelPanel(panel.set(state, { window, buffer, source, version }));
}

/** Due when the panel has a new text. */
function levelPanel(state: State): State {
  const open = panel.get(state);
  if (!open) return state;
  return inWindow(state, open.source.id, (state) => {
    const scroll = { top: state.window.scroll.top, skip: 0, left: 0 };
    const bound = bindCursor(state, open.window, cursorLine(state));
    return inWindow(bound, open.window, (state) => withScroll(state, scroll));
  });
}

function closePanel(state: State): State {
  const open = panel.get(state);
  if (!open) return state;
  const { id, options } = open.source;
  const { wrap, scrollbind, cursorbind } = options;
  state = setWindowOptions(panel.set(state, undefined), id, { wrap, scrollbind, cursorbind });
  // The panel's window stays if it has gone on to another buffer.
  state = setWindowOptions(state, open.window, options);
  return later(state, (state) => deleteBuffer(state, open.buffer));
}

function isIntact(state: State, { window, buffer, source }: Panel): boolean {
  return findWindow(state, window)?.buffer === buffer &&
    findWindow(state, source.id)?.buffer === source.buffer;
}

/** The panel goes with its source's window, and is filled again when typing pauses. */
function followSource(state: State): State {
  const open = panel.get(state);
  if (!open || asSeen(state) !== state) return state;
  if (!isIntact(state, open)) return closePanel(state);
  const version = findBuffer(state, open.source.buffer)?.version ?? open.version;
  if (version === open.version) return state;
  return afterPause(panel.set(state, { ...open, version }), blameAgain);
}

function blameAgain(state: State): State {
  const asked = panel.get(state);
  const source = asked && findBuffer(state, asked.source.buffer);
  if (!source || source.text.byteLength > LARGEST_FILE) return state;
  const fill = (state: State, commits: Commits): State => {
    if (panel.get(state) !== asked || !isIntact(state, asked)) return state;
    return levelPanel(
      inWindow(state, asked.window, (state) => resetText(state, panelText(commits))),
    );
  };
  return request(state, blameLines, draftOf(source), fill, (state) => state);
}

function decoratePanel(
  _: State,
  { buffer: { text, driver }, from, to }: VisibleText,
): Decoration[] {
  if (driver !== PANEL) return [];
  const decorations: Decoration[] = [];
  for (let line = text.lineAt(from); line <= text.lineAt(Math.max(from, to - 1)); line++) {
    const [start, end] = [text.lineStart(line), text.lineEnd(line)];
    const paint = (from: number, to: number, role: string): number =>
      decorations.push({ kind: "highlight", from, to, role });
    const repeats = line > 0 && text.line(line - 1).equals(text.line(line));
    if (repeats || text.line(line).equals(UNCOMMITTED)) paint(start, end, "ui.muted");
    else {
      paint(start, start + ID_WIDTH, "ui.key");
      paint(start + ID_WIDTH, start + ID_WIDTH + 1 + DATE_WIDTH, "ui.accent");
    }
  }
  return decorations;
}

function isInPanel({ buffer }: State): boolean {
  return buffer.driver === PANEL;
}

export const blame: Feature = {
  id: "blame",
  normal: {
    gq: { help: "Close the blame", when: isInPanel, run: closePanel },
    "<CR>": { help: "Show this line's commit in full", when: isInPanel, run: blameLine },
  },
  dependsOn: [panel],
  hooks: { BetweenKeys: followSource },
  decorate: decoratePanel,
};
