/** Pickers for what Vim remembers: marks, jumps, registers, and the lines typed at prompts. */
import { bufferName, contentOf, shortPath } from "../../engine/buffer/buffer.ts";
import { findKnownBuffer } from "../../engine/buffer/unloaded.ts";
import type { Feature } from "../../engine/feature.ts";
import type { Binding } from "../../engine/keys/entry.ts";
import { ENTER, type Key } from "../../engine/keys/key.ts";
import type { State, Transition } from "../../engine/state.ts";
import { fail } from "../../engine/tasks.ts";
import { feedKeys } from "../../engine/typeahead.ts";
import type { BufferPosition } from "../../engine/window/window.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { clampLine, indentEnd } from "../../base/text/lines.ts";
import { historyOf } from "../../vim/memory/history.ts";
import { closedFileMarks, findMark } from "../../vim/memory/marks.ts";
import { readRegister } from "../../vim/memory/registers.ts";
import { tidyJumps } from "../../vim/normal/jumps.ts";
import { openPicker } from "../../workbench/picker/open.ts";
import { closePicker, type ShowPreview } from "../../workbench/picker/picker.ts";
import { previewBuffer, previewFile, previewText } from "../../workbench/picker/preview.ts";

const LETTERS = "abcdefghijklmnopqrstuvwxyz";
const MARKS = `${LETTERS}${LETTERS.toUpperCase()}'".^[]<>`;
const REGISTERS = `"0123456789${LETTERS}-*+.:%#/`;
const LONGEST_LABEL = 300;

/** A place, and the keys that lead there. */
interface Stop {
  readonly label: string;
  readonly keys: string;
  readonly preview: (state: State, show: ShowPreview) => State;
}

function typing(state: State, keys: string): State {
  return feedKeys(state, [...keys], { remap: false });
}

function excerpt(text: Rope, from: number, to: number): string {
  return text.sliceString(from, Math.min(to, from + LONGEST_LABEL));
}

function stopAt(state: State, name: string, keys: string, place: BufferPosition): Stop {
  const buffer = findKnownBuffer(state, place.buffer) ?? state.buffer;
  const { text } = buffer;
  const line = clampLine(text, place.line);
  const content = excerpt(text, indentEnd(text, line), text.lineEnd(line)).replaceAll("\t", " ");
  return {
    label: `${name}  ${bufferName(state, buffer)}:${line + 1}  ${content}`,
    keys,
    preview: (state, show) => previewBuffer(state, buffer, line, show),
  };
}

function pickStop(state: State, title: string, stops: readonly Stop[], again: Transition): State {
  return openPicker(state, {
    title,
    source: stops,
    describe: ({ label }) => ({ label, isText: true }),
    accept: (state, { keys }) => typing(state, keys),
    preview: (state, { preview }, show) => preview(state, show),
    again,
  });
}

function pickMark(state: State): State {
  const stops = [...MARKS].flatMap((name): Stop | [] => {
    const [place, closed] = [findMark(state, name), closedFileMarks.get(state).get(name)];
    if (place) return stopAt(state, name, `\`${name}`, place);
    if (!closed) return [];
    return {
      label: `${name}  ${shortPath(state, closed.path)}:${closed.line + 1}`,
      keys: `\`${name}`,
      preview: (state, show) => previewFile(state, closed.path, closed.line, show),
    };
  });
  return pickStop(state, "Marks", stops, pickMark);
}

/** Goes there with Ctrl-O or Ctrl-I, so that the list keeps its order. */
function pickJump(state: State): State {
  const { jumps, jumpIndex } = tidyJumps(state).window;
  if (jumps.length === 0) return fail(state, "The jump list is empty");
  const stops = jumps.map((jump, index) => {
    const distance = index - jumpIndex;
    const keys = distance === 0 ? "" : `${Math.abs(distance)}${distance < 0 ? "\x0f" : "\t"}`;
    return stopAt(state, String(distance).padStart(3), keys, jump);
  });
  return pickStop(state, "Jumps", stops.reverse(), pickJump);
}

function pickRegister(state: State): State {
  const source = [...REGISTERS].flatMap((name) => {
    const text = readRegister(state, name)?.text;
    return text?.length ? { name, text } : [];
  });
  if (source.length === 0) return fail(state, "All registers are empty");
  return openPicker(state, {
    title: "Registers",
    source,
    describe: ({ name, text }) => ({
      label: `${name}  ${excerpt(text, 0, text.length).replaceAll("\n", "↵").replace(/\s+/g, " ")}`,
      isText: true,
    }),
    accept: (state, { name }) => typing(state, `"${name}p`),
    preview: (state, { name, text }, show) =>
      previewText(state, { title: `"${name}`, text: contentOf(text).text, language: "" }, show),
    hint: "Enter puts",
    again: pickRegister,
  });
}

function historyPicker(title: string, prompt: string): Transition {
  // Ctrl-V keeps a control character in the line from acting as a key.
  const keysFor = (line: string): Key[] => [...prompt + line.replace(/[\0-\x1f\x7f]/g, "\x16$&")];
  const open: Transition = (state) => {
    const source = historyOf(state, prompt).toReversed();
    if (source.length === 0) return fail(state, "The history is empty");
    return openPicker<string>(state, {
      title,
      source,
      describe: (label) => ({ label, isText: true }),
      accept: (state, line) => feedKeys(state, [...keysFor(line), ENTER], { remap: false }),
      keys: {
        "<C-o>": (state, line) =>
          line === undefined
            ? state
            : feedKeys(closePicker(state), keysFor(line), { remap: false }),
      },
      hint: "Enter runs  ^O edits",
      again: open,
    });
  };
  return open;
}

const PICKERS: Readonly<Record<string, Binding & { readonly run: Transition }>> = {
  marks: { help: "Pick a mark", run: pickMark },
  jumps: { help: "Pick a place in the jump list", run: pickJump },
  registers: { help: "Pick a register to put", run: pickRegister },
  history: { help: "Pick an earlier command", run: historyPicker("Command history", ":") },
  searches: { help: "Pick an earlier search", run: historyPicker("Search history", "/") },
};

export const memoryPickers: Feature = {
  id: "memoryPickers",
  normal: {
    "<Leader>m": PICKERS.marks,
    "<Leader>j": PICKERS.jumps,
    '<Leader>"': PICKERS.registers,
    "<Leader>:": PICKERS.history,
  },
  visual: { '<Leader>"': PICKERS.registers },
  commands: {
    pick: {
      help: "Pick from the marks, jumps, registers, command history or searches",
      argument: "text",
      complete: () => Object.keys(PICKERS),
      run: (state, { argument }) =>
        Object.hasOwn(PICKERS, argument)
          ? PICKERS[argument].run(state)
          : fail(state, `:pick takes one of ${Object.keys(PICKERS).join(", ")}`),
    },
  },
};
