import { perObject } from "../../base/remembered.ts";
import type { Diagnostic } from "vscode-languageserver-protocol";
import type { Buffer } from "../../engine/buffer/buffer.ts";
import { changeBuffer } from "../../engine/buffer/buffer_list.ts";
import { changesSince } from "../../engine/buffer/change_log.ts";
import { event } from "../../engine/action.ts";
import type { VisibleText } from "../../engine/feature.ts";
import { bufferField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { listHas } from "../../engine/options/access.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { nextGrapheme } from "../../base/text/grapheme.ts";
import { isLineEnd, onCharacter } from "../../base/text/lines.ts";
import type { Decoration, StatusItem } from "../../engine/decoration.ts";
import { type Extent, toExtent } from "./positions.ts";
import { brief } from "./servers.ts";
import { createSpans, followSpans, type Spans, spansBetween } from "./spans.ts";

/** The worst first. */
export const SEVERITIES = ["error", "warning", "info", "hint"] as const;

export interface Problem extends Extent {
  /** An index into `SEVERITIES`. */
  readonly severity: number;
  readonly message: string;
  readonly server: string;
  /** As the server sent it, to be handed back for code actions. */
  readonly diagnostic: Diagnostic;
}

interface Report {
  readonly spans: Spans<Problem>;
  /** By severity. */
  readonly counts: readonly number[];
}

export interface DiagnosticNews {
  readonly buffer: number;
  readonly server: string;
  /** A server may both push and be asked, and neither list replaces the other. */
  readonly channel: "pushed" | "pulled";
  /** The text that they describe, and its version. */
  readonly text: Rope;
  readonly version: number;
  readonly diagnostics: readonly Diagnostic[];
}

const NOTE_LENGTH = 200;

export const reports = bufferField<ReadonlyMap<string, Report>>(
  new Map(),
  (known, change) =>
    new Map(Array.from(known, ([key, { spans, counts }]) => [
      key,
      { spans: followSpans(spans, change), counts },
    ])),
);

export function severityOf({ severity }: Diagnostic): number {
  return severity && SEVERITIES[severity - 1] ? severity - 1 : 0;
}

export function messageOf({ message }: Diagnostic): string {
  return typeof message === "string" ? message : message.value;
}

/** A range that is empty or past the end of a line covers the nearest character, so that it shows. */
function visibleExtent(text: Rope, diagnostic: Diagnostic): Extent {
  const { from, to } = toExtent(text, diagnostic.range);
  if (from < to && !isLineEnd(text, from)) return { from, to };
  const start = onCharacter(text, Math.min(from, text.length - 1));
  return { from: start, to: Math.max(to, nextGrapheme(text, start)) };
}

function receive(buffer: Buffer, news: DiagnosticNews): Buffer {
  const { server, channel, text, version, diagnostics } = news;
  const known = new Map(reports.get(buffer));
  const key = `${channel} ${server}`;
  if (diagnostics.length === 0) return known.delete(key) ? reports.setIn(buffer, known) : buffer;
  const change = changesSince(buffer, version);
  if (!change) return buffer;
  const problems = diagnostics.map((diagnostic): Problem => ({
    ...visibleExtent(text, diagnostic),
    severity: severityOf(diagnostic),
    message: messageOf(diagnostic),
    server,
    diagnostic,
  }));
  const counts = SEVERITIES.map((_, level) => problems.filter((p) => p.severity === level).length);
  return reports.setIn(buffer, known.set(key, { spans: createSpans(problems, change), counts }));
}

export function withDiagnostics(state: State, news: DiagnosticNews): State {
  return changeBuffer(state, news.buffer, (buffer) => receive(buffer, news));
}

export const diagnosticsFound = event(withDiagnostics);

/** The problems that touch a stretch of the buffer, in the order of the text. */
export function problemsIn(buffer: Buffer, from: number = 0, to: number = Infinity): Problem[] {
  return [...reports.get(buffer).values()]
    .flatMap(({ spans }) => spansBetween(spans, from, to))
    .sort((a, b) => a.from - b.from || a.severity - b.severity);
}

export function decorateProblems(state: State, view: VisibleText): Decoration[] {
  const { window, buffer } = view;
  if (reports.get(buffer).size === 0) return [];
  const { text, options: { diagnostics: shown } } = buffer;
  const problems = problemsIn(buffer, view.from, view.to).reverse()
    .sort((a, b) => b.severity - a.severity);
  const decorations: Decoration[] = !listHas(shown, "underlines") ? [] : problems.map((problem) => {
    const role = `diagnostic.underline.${SEVERITIES[problem.severity]}`;
    return { kind: "highlight", from: problem.from, to: problem.to, role };
  });
  // Half-typed code is always wrong, so the line being typed has no message.
  const typing = state.mode.kind === "insert" && window.id === state.window.id;
  const quietLine = typing ? text.lineAt(window.cursor) : undefined;
  const worst = new Map(problems.map((problem) => [text.lineAt(problem.from), problem]));
  for (const [line, { severity, message }] of worst) {
    const role = `diagnostic.${SEVERITIES[severity]}`;
    if (listHas(shown, "signs")) {
      decorations.push({ kind: "sign", line, priority: 20 - severity, text: "●", role });
    }
    if (listHas(shown, "messages") && line !== quietLine) {
      decorations.push({ kind: "note", line, text: brief(message, NOTE_LENGTH), role });
    }
  }
  return decorations;
}

/** "E2", "W1". */
export function problemCounts(buffer: Buffer): StatusItem[] {
  return countsOf(reports.get(buffer));
}

const countsOf = perObject((all: ReturnType<typeof reports.get>): StatusItem[] => {
  const known = [...all.values()];
  return SEVERITIES.flatMap((name, level) => {
    const count = known.reduce((sum, { counts }) => sum + counts[level], 0);
    const text = `${name[0].toUpperCase()}${count}`;
    return count > 0 ? [{ side: "right", text, role: `diagnostic.${name}` }] : [];
  });
});
