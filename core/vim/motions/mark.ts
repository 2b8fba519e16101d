import { showBuffer } from "../../engine/buffer/buffer_list.ts";
import type { State } from "../../engine/state.ts";
import type {
  Input,
  Motion,
  MotionContext,
  MotionTable,
  Operator,
  Target,
} from "../../engine/keys/entry.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { clampLine, firstNonBlank, offsetAt, type Position } from "../../base/text/lines.ts";
import { closedFileMarks, findMark, localMark, recordJump } from "../memory/marks.ts";
import { movingOn } from "../memory/moving_on.ts";
import { targetOfPosition } from "../../layout/goal.ts";

/** Goes to the file that holds a mark. An operator stays, and then reports the mark as elsewhere. */
function toMarkedFile(state: State, { argument }: Input, operator: Operator | undefined): State {
  if (operator) return state;
  const buffer = findMark(state, argument)?.buffer;
  if (buffer === state.buffer.id) return state;
  if (buffer !== undefined) {
    return movingOn(state, (state) => showBuffer(recordJump(state), buffer));
  }
  const path = closedFileMarks.get(state).get(argument)?.path;
  const [openFile] = state.registry.all("openFile");
  if (path === undefined || !openFile) return state;
  return movingOn(state, (state) => openFile(state, path));
}

function land({ state, text }: MotionContext, mark: Position, linewise: boolean): number | Target {
  return linewise ? firstNonBlank(text, clampLine(text, mark.line)) : targetOfPosition(state, mark);
}

function toMark(help: string, linewise: boolean, jump: boolean): Motion {
  return {
    help,
    span: linewise ? "linewise" : "exclusive",
    argument: "name",
    jump,
    numbered: !linewise,
    prepare: toMarkedFile,
    move: (context) => land(context, localMark(context.state, context.argument), linewise),
  };
}

function toNearbyMark(help: string, linewise: boolean, direction: 1 | -1): Motion {
  const place = (text: Rope, mark: Position): number => linewise ? mark.line : offsetAt(text, mark);
  const move = (context: MotionContext): number | Target => {
    const { state, text, from, count } = context;
    const here = { line: text.lineAt(from), column: from - text.lineStart(text.lineAt(from)) };
    const distance = (mark: Position): number =>
      direction * (place(text, mark) - place(text, here));
    const beyond = [...state.buffer.marks]
      .flatMap(([name, mark]) => /^[a-z]$/.test(name) && distance(mark) > 0 ? [mark] : [])
      .sort((a, b) => distance(a) - distance(b))
      .filter((mark, index, all) => index === 0 || distance(mark) > distance(all[index - 1]));
    return land(context, beyond.slice(0, count).at(-1) ?? here, linewise);
  };
  return { help, span: linewise ? "linewise" : "exclusive", jump: true, move };
}

export const markMotions: MotionTable = {
  "'": toMark("To a mark's line", true, true),
  "`": toMark("To a mark", false, true),
  "g'": toMark("To a mark's line, keeping the jump list", true, false),
  "g`": toMark("To a mark, keeping the jump list", false, false),
  "]'": toNearbyMark("Next line with a lowercase mark", true, 1),
  "['": toNearbyMark("Previous line with a lowercase mark", true, -1),
  "]`": toNearbyMark("Next lowercase mark", false, 1),
  "[`": toNearbyMark("Previous lowercase mark", false, -1),
};
