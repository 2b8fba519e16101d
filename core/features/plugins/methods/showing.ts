/** The methods that show something, or ask the user. */
import { Rope } from "../../../base/rope/rope.ts";
import { clampLine, lastLine, lineText } from "../../../base/text/lines.ts";
import { onOneLine } from "../../../base/text/one_line.ts";
import { UserError } from "../../../base/user_error.ts";
import {
  allBuffers,
  changeBuffer,
  findBuffer,
  inBuffer,
  lastBufferId,
} from "../../../engine/buffer/buffer_list.ts";
import { resetText } from "../../../engine/buffer/edit.ts";
import { openCommandLine } from "../../../engine/command_line.ts";
import { tell } from "../../../engine/message.ts";
import { setOption } from "../../../engine/options/access.ts";
import type { State } from "../../../engine/state.ts";
import { handleKeysUntil, sequence } from "../../../engine/tasks.ts";
import { focusWindow } from "../../../layout/windows/focus.ts";
import { splitWindow } from "../../../layout/windows/split.ts";
import { windowShowing } from "../../../workbench/jobs/panel.ts";
import { openPicker } from "../../../workbench/picker/open.ts";
import { openedPicker, type Preview } from "../../../workbench/picker/picker.ts";
import {
  listOf,
  natural,
  oneOf,
  optional,
  position,
  recordOf,
  type Shape,
  text,
} from "../../../workbench/store/shapes.ts";
import { addScratch } from "../../../workbench/windows/scratch.ts";
import { SEVERITIES, withDiagnostics } from "../../lsp/diagnostics.ts";
import { showCard } from "../../lsp/hover.ts";
import type { Decoration, Diagnostic, PickerItem, Position } from "../api.ts";
import {
  bufferAt,
  type Caller,
  extentIn,
  look,
  method,
  type Methods,
  range,
  roleOf,
  version,
} from "../arguments.ts";
import { type Mark, withMarks } from "../decorations.ts";
import { updateRun } from "../plugin.ts";

const LONGEST_STATUS = 40;
const LONGEST_MESSAGE = 10_000;
const PREVIEW_REACH = 50;

const onLine = recordOf<{ kind: "sign" | "note"; line: number; text: string }>({
  kind: oneOf("sign", "note"),
  line: natural,
  text,
});
const decoration: Shape<Decoration> = (data) => ({
  ...look(data),
  ...(data as Decoration).kind === "highlight"
    ? { kind: "highlight", ...range(data) }
    : onLine(data),
});
const diagnostic = recordOf<Diagnostic>({
  from: position,
  to: position,
  message: text,
  severity: optional(oneOf(...SEVERITIES)),
});
const item = recordOf<PickerItem>({
  label: text,
  note: optional(text),
  place: optional(recordOf<{ buffer: number; line: number }>({ buffer: natural, line: natural })),
});

function markOf(text: Rope, given: Decoration): Mark {
  const role = roleOf(given);
  if (given.kind === "highlight") {
    return { kind: given.kind, ...extentIn(text, given), text: "", role };
  }
  const from = text.lineEnd(clampLine(text, given.line));
  return { kind: given.kind, from, to: from + 1, text: given.text, role };
}

function previewOf(state: State, place: PickerItem["place"]): Preview {
  const text = place && findBuffer(state, place.buffer)?.text;
  if (!text) return { rows: [] };
  const line = clampLine(text, place.line), first = Math.max(0, line - PREVIEW_REACH);
  const length = Math.min(lastLine(text), line + PREVIEW_REACH) - first + 1;
  return {
    rows: Array.from(
      { length },
      (_, index) => [{ text: lineText(text, first + index).slice(0, 500).replaceAll("\t", "  ") }],
    ),
    focus: line - first,
  };
}

function scratch(
  state: State,
  { name, answer }: Caller,
  given: string,
  lines: readonly string[],
  filetype: string = "",
): State {
  if (!/^\w*$/.test(filetype)) throw new UserError(`There is no file type "${filetype}"`);
  const title = `[${name}: ${onOneLine(given)}]`;
  const earlier = allBuffers(state).find((buffer) => buffer.driver && buffer.title === title);
  if (!earlier) state = addScratch(state, Rope.empty, { title, driver: { name: "plugin" } });
  const buffer = earlier?.id ?? lastBufferId.get(state), window = windowShowing(state, buffer);
  return sequence(
    answer(state, buffer),
    (state) =>
      inBuffer(
        state,
        buffer,
        (state) =>
          setOption(resetText(state, Rope.from(lines.join("\n"))), "filetype", filetype, "local"),
      ),
    (state) => window ? focusWindow(state, window.id) : splitWindow(state, { buffer }),
  );
}

export const showing: Methods = {
  decorate: method([version, listOf(decoration)], (state, { name, answer }, at, all) => {
    const buffer = bufferAt(state, at);
    if (!buffer) return answer(state, false);
    return answer(
      changeBuffer(state, buffer.id, (buffer) =>
        withMarks(
          buffer,
          name,
          all.map((each) => markOf(buffer.text, each)),
        )),
      true,
    );
  }),
  diagnose: method([version, listOf(diagnostic)], (state, { name, answer }, at, all) => {
    const buffer = bufferAt(state, at);
    if (!buffer) return answer(state, false);
    const spot = ({ line, column }: Position): { line: number; character: number } => ({
      line,
      character: column,
    });
    const diagnostics = all.map(({ from, to, message, severity = "warning" }) => (
      {
        range: { start: spot(from), end: spot(to) },
        message,
        severity: SEVERITIES.indexOf(severity) + 1 as 1 | 2 | 3 | 4,
      }
    ));
    return answer(
      withDiagnostics(state, {
        ...at,
        text: buffer.text,
        server: name,
        channel: "pushed",
        diagnostics,
      }),
      true,
    );
  }),
  status: method([text, optional(look)], (state, { name }, given, how) => {
    const status = given
      ? {
        side: "right" as const,
        text: onOneLine(given.slice(0, LONGEST_STATUS)),
        role: roleOf(how),
      }
      : undefined;
    return updateRun(state, name, () => ({ status }));
  }),
  message: method(
    [text, optional(oneOf("info", "warning", "error"))],
    (state, _caller, given, level) => tell(state, given.slice(0, LONGEST_MESSAGE), level),
  ),
  popup: method(
    [listOf(text)],
    (state, _caller, lines) =>
      showCard(state, lines.flatMap((line) => line.split("\n")).map((text) => [{ text }])),
  ),
  scratch: method([text, listOf(text), optional(text)], scratch, "disturbs"),
  pick: method([text, listOf(item)], (state, { name, answer }, title, items) => {
    const opened = openPicker(answer(state, null), {
      title: `${onOneLine(title)} (${name})`,
      source: items.map((item, index) => ({ ...item, index })),
      describe: ({ label, note = "" }) => ({
        label: onOneLine(label),
        isText: true,
        aside: [{ text: onOneLine(note), role: "ui.muted" }],
      }),
      accept: (state, { index }) => answer(state, index),
      preview: items.some(({ place }) => place)
        ? (state, { place }, show) => show(state, previewOf(state, place))
        : undefined,
      transient: true,
    });
    return handleKeysUntil(opened, (state) => !openedPicker.get(state));
  }, "disturbs"),
  prompt: method([text, optional(text)], (state, { name, answer }, question, initial) => {
    const { commandLine } = state;
    // Its name shows, so that it cannot pass for a question of the editor's.
    const prompt = {
      prompt: `${name}: ${onOneLine(question).trim()} `,
      history: `plugin ${name}`,
      text: initial,
      accept: answer,
    };
    return handleKeysUntil(
      openCommandLine(answer(state, null), prompt),
      (state) => state.commandLine === commandLine,
    );
  }, "disturbs"),
};
