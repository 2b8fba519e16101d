/** Formatting by a program of its own. */
import { Rope } from "../../base/rope/rope.ts";
import { lastLine } from "../../base/text/lines.ts";
import { askWithin } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { asBufferText } from "../../vim/shell/output.ts";
import type { Captured } from "../../vim/shell/requests.ts";
import { brief } from "../lsp/servers.ts";
import { type Formatter, runFormatter } from "./requests.ts";

export interface Job {
  /** All of the text, unless given. */
  readonly lines?: { readonly first: number; readonly last: number };
  readonly milliseconds: number;
  /** Is given the whole text, with the formatted lines in their place. */
  readonly onText: (state: State, text: Rope) => State;
  readonly onTrouble: (state: State, why: string) => State;
}

const REASON_LENGTH = 200;

/** Why a formatter's result must not replace `input`, if there is a reason. */
function faultOf(input: string, { status, errors }: Captured, output: string): string | undefined {
  if (status !== 0) return `failed (${brief(errors, REASON_LENGTH) || `status ${status}`})`;
  if (output.trim() === "" && input.trim() !== "") {
    return "wrote nothing: it must write the text to its standard output";
  }
  const marks = (text: string): number => text.split("\ufffd").length;
  return marks(output) > marks(input) ? "would rewrite bytes that it cannot read" : undefined;
}

/** The blanks that all lines with text start with. */
function sharedIndent(text: string): string {
  const indents = text.split("\n").flatMap((line) => /^[ \t]*(?=\S)/.exec(line)?.[0] ?? []);
  return indents.reduce((shared, indent) => {
    while (!indent.startsWith(shared)) shared = shared.slice(0, -1);
    return shared;
  }, indents[0] ?? "");
}

/** A range is handed over without its indent, so that it reads as a file of its own. */
export function formatByProgram(state: State, formatter: Formatter, job: Job): State {
  const { buffer, buffer: { text } } = state;
  const { first, last } = job.lines ?? { first: 0, last: lastLine(text) };
  const [from, to] = [text.lineStart(first), text.lineStart(last + 1)];
  const lines = text.sliceString(from, to);
  const indent = job.lines ? sharedIndent(lines) : "";
  const source = indent ? lines.replace(new RegExp(`(?<=^|\n)${indent}`, "g"), "") : lines;
  const input = Rope.from(source);
  const trouble = (state: State, why: string): State =>
    job.onTrouble(state, `${formatter.name} ${why}`);
  const onReply = (state: State, result: Captured): State => {
    if (state.buffer.text !== text) return trouble(state, "ran while the text changed");
    const output = asBufferText(buffer, input, result.output).toString();
    const fault = faultOf(source, result, output);
    if (fault) return trouble(state, fault);
    const indented = indent ? output.replace(/(?<=^|\n)(?=[^\n])/g, indent) : output;
    const ended = indented.endsWith("\n") ? indented : `${indented}\n`;
    return job.onText(state, text.slice(0, from).append(ended).append(text.slice(to, text.length)));
  };
  return askWithin(state, job.milliseconds, runFormatter, { ...formatter, input }, {
    onReply,
    onRefusal: (state, reason) => trouble(state, `failed (${reason})`),
    onTimeout: (state) => trouble(state, "took too long (see 'formattimeout')"),
  }).state;
}
