/** The popups of `:about` and `:perf`. */
import type { Popup, Row } from "../../core/engine/decoration.ts";
import { type FrameTimes, type Phase, PHASES } from "../timings.ts";

const LOGO: readonly string[] = [
  "     ██╗██╗   ██╗████████╗███████╗",
  "     ██║██║   ██║╚══██╔══╝██╔════╝",
  "     ██║██║   ██║   ██║   █████╗  ",
  "██   ██║██║   ██║   ██║   ██╔══╝  ",
  "╚█████╔╝╚██████╔╝   ██║   ███████╗",
  " ╚════╝  ╚═════╝    ╚═╝   ╚══════╝",
];

/** One frame at 60 a second, in milliseconds. */
const BUDGET = 16.7;
const BAR_WIDTH = 16;

function popupOf(rows: readonly Row[], details: Pick<Popup, "place" | "title" | "footer">): Popup {
  return { ...details, rowCount: rows.length, row: (index: number): Row => rows[index] };
}

export function aboutPopup(version: string): Popup {
  const fact = (name: string, value: string): Row => [
    { text: `  ${name.padEnd(9)}`, role: "ui.muted" },
    { text: value },
  ];
  const rows = [
    [],
    ...LOGO.map((line: string): Row => [{ text: `  ${line}  `, role: "ui.accent" }]),
    [],
    fact("Version", `Jute ${version}`),
    fact("Runtime", `Deno ${Deno.version.deno}`),
    fact("System", `${Deno.build.os} ${Deno.build.arch}`),
    [],
  ];
  return popupOf(rows, { place: { kind: "center" }, title: "About", footer: "Esc closes" });
}

export function timingsPopup(frames: readonly FrameTimes[]): Popup {
  const total = (frame: FrameTimes): number =>
    PHASES.reduce((sum: number, phase: Phase): number => sum + frame[phase], 0);
  const rows = [
    [{ text: "ms       last median  worst", role: "ui.muted" }],
    ...PHASES.map((phase: Phase): Row =>
      timingRow(phase, frames.map((frame: FrameTimes): number => frame[phase]))
    ),
    timingRow("frame", frames.map(total)),
  ];
  const footer = `budget ${BUDGET} ms, ${frames.length} frames`;
  return popupOf(rows, { place: { kind: "corner" }, title: "Performance", footer });
}

/** The figures of one phase, and a bar for its share of the budget in the last frame. */
function timingRow(name: string, times: readonly number[]): Row {
  const sorted = times.toSorted((a: number, b: number): number => a - b);
  const last = times.at(-1) ?? 0;
  const figures = [times.at(-1), sorted[sorted.length >> 1], sorted.at(-1)]
    .map((time?: number): string => (time?.toFixed(2) ?? "-").padStart(7));
  const filled = Math.min(BAR_WIDTH, Math.ceil(BAR_WIDTH * last / BUDGET));
  return [
    { text: name.padEnd(6), role: name === "frame" ? "ui.title" : undefined },
    { text: `${figures.join("")}  ` },
    { text: "━".repeat(filled), role: last > BUDGET ? "diagnostic.error" : "diff.added" },
    { text: "─".repeat(BAR_WIDTH - filled), role: "ui.nontext" },
  ];
}
