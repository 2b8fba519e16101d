import type { Diagnostic, DiagnosticRelatedInformation } from "vscode-languageserver-protocol";
import type { Buffer } from "../../engine/buffer/buffer.ts";
import { allBuffers } from "../../engine/buffer/buffer_list.ts";
import { remark } from "../../engine/message.ts";
import { ask } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { fail } from "../../engine/tasks.ts";
import { baseName } from "../../base/path.ts";
import { onCharacter, positionAt } from "../../base/text/lines.ts";
import type { Row, Styled } from "../../engine/decoration.ts";
import { recordJump } from "../../vim/memory/marks.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { messageOf, type Problem, problemsIn, SEVERITIES, severityOf } from "./diagnostics.ts";
import { fromPosition, type LabelledLocation, pickLocation } from "./locations.ts";
import { toPath } from "./positions.ts";
import { closedDiagnostics } from "./requests.ts";
import { brief } from "./servers.ts";

const LABEL_LENGTH = 200;

function relatedRow({ location: { uri, range }, message }: DiagnosticRelatedInformation): Row {
  const where = `${baseName(toPath(uri) ?? uri)}:${range.start.line + 1}`;
  return [{ text: `  ${where} `, role: "ui.muted" }, { text: brief(message, LABEL_LENGTH) }];
}

function describeProblem({ severity, message, diagnostic }: Problem): Row[] {
  const origin = [diagnostic.source, diagnostic.code].filter(Boolean).join(" ");
  const role = `diagnostic.${SEVERITIES[severity]}`;
  const rows = message.trimEnd().split(/\r?\n/).map((text): Styled[] => [{ text, role }]);
  if (origin) rows[rows.length - 1].push({ text: ` [${origin}]`, role: "ui.muted" });
  return [...rows, ...(diagnostic.relatedInformation ?? []).map(relatedRow)];
}

/** The whole messages of the problems that touch a stretch of text. */
export function describeProblems(buffer: Buffer, from: number, to: number): Row[] {
  return problemsIn(buffer, from, to).flatMap(describeProblem);
}

/** Goes `steps` problems on, or back when negative, round the ends of the buffer. */
export function goToProblem(state: State, steps: number): State {
  const { buffer, window: { cursor } } = state;
  const starts = [...new Set(problemsIn(buffer).map(({ from }) => onCharacter(buffer.text, from)))];
  if (starts.length === 0) return fail(remark(state, "No problems in this buffer"));
  const behind = starts.filter((start) => steps > 0 ? start <= cursor : start < cursor).length;
  const target = starts.at((behind + (steps > 0 ? steps - 1 : steps)) % starts.length) ?? cursor;
  return moveCursor(recordJump(state), target);
}

function problemPlace(
  path: string,
  diagnostic: Diagnostic,
): LabelledLocation & { severity: number } {
  const severity = severityOf(diagnostic);
  const name = SEVERITIES[severity];
  return {
    path,
    position: fromPosition(diagnostic.range.start),
    label: brief(messageOf(diagnostic), LABEL_LENGTH),
    badge: { text: `${name[0].toUpperCase()} `, role: `diagnostic.${name}` },
    severity,
  };
}

function placesIn(buffer: Buffer): (LabelledLocation & { severity: number })[] {
  return problemsIn(buffer).map(({ from, diagnostic }) => ({
    ...problemPlace(buffer.path ?? "", diagnostic),
    position: positionAt(buffer.text, from),
  }));
}

export function pickBufferProblems(state: State): State {
  const places = placesIn(state.buffer);
  if (places.length === 0) return remark(state, "No problems in this buffer");
  return pickLocation(state, "Problems", places);
}

/** The worst first. Some servers report only on open files. */
export function pickProjectProblems(state: State): State {
  return ask(state, closedDiagnostics, undefined, (state, closed) => {
    const places = [
      ...allBuffers(state).flatMap(placesIn),
      ...closed.flatMap(([path, found]) => found.map((one) => problemPlace(path, one))),
    ].sort((a, b) => a.severity - b.severity);
    if (places.length === 0) return remark(state, "No problems are known");
    return pickLocation(state, "Problems in the project", places);
  });
}
