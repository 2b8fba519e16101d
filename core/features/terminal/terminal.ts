/** What a buffer knows of its terminal. */
import type { Buffer } from "../../engine/buffer/buffer.ts";
import { allBuffers, changeBuffer } from "../../engine/buffer/buffer_list.ts";
import type { Row } from "../../engine/decoration.ts";
import { bufferField } from "../../engine/field.ts";
import { request } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { type Screen, sendInput, type TerminalInput } from "./requests.ts";

export interface Terminal {
  readonly name: string;
  /** The request that runs its program, until that ends. */
  readonly request: number | undefined;
  readonly status: number | undefined;
  readonly screen: Screen;
  /** The colours of the buffer's lines, while windows show those in place of the screen. */
  readonly lines: readonly Row[] | undefined;
  readonly cwd: string;
}

export const terminalOf = bufferField<Terminal | undefined>(undefined);

export function isRunning(buffer: Buffer): boolean {
  return terminalOf.get(buffer)?.request !== undefined;
}

/** Whether its windows follow the program, rather than rest for Normal mode. */
export function isLive(buffer: Buffer): boolean {
  const terminal = terminalOf.get(buffer);
  return terminal?.request !== undefined && terminal.lines === undefined;
}

export function runningTerminals(state: State): Buffer[] {
  return allBuffers(state).filter(isRunning);
}

export function updateTerminal(state: State, id: number, changes: Partial<Terminal>): State {
  return changeBuffer(state, id, (buffer) => {
    const terminal = terminalOf.get(buffer);
    return terminal ? terminalOf.setIn(buffer, { ...terminal, ...changes }) : buffer;
  });
}

export function sendTo(state: State, id: number, input: TerminalInput): State {
  return request(state, sendInput, { id, input });
}
