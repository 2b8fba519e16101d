import { ESC } from "../../core/engine/keys/key.ts";
import type { Input } from "./event.ts";
import { controlSequence, escapedKey, mouseReport, plainKey, singleShiftKey } from "./sequences.ts";

/** Milliseconds to wait for more after what a person may have typed, such as Esc or Esc O. */
const TYPED_PATIENCE = 25;
/** The same after the start of what only a terminal sends. */
const SEQUENCE_PATIENCE = 1000;

const PASTE_START = "\x1b[200~";
const PASTE_END = "\x1b[201~";
const CONTROL_SEQUENCE = /\x1b\[([0-?]*)([ -/]*)([@-~]?)/y;
/** How the string replies start (OSC, DCS, APC), as opposed to Esc and then `]d` or `P`. */
const STRING_REPLY = /\x1b(?:\]\d+;|P(?:[>!]\||[01][$+]r)|_G[a-zA-Z]=)/y;
const STRING_REPLY_PREFIX = /\x1b(?:\]\d*|P(?:[>!]|[01][$+]?)?|_(?:G[a-zA-Z]?)?)$/y;
const STRING_END = /\x07|\x1b\\?/g;
/** What is left of a reply, mouse report or paste whose Esc came so early that it was a key. */
const HEADLESS_SEQUENCE =
  /^(?:\[(?:[?>][\d;]+(?:\$y|[cu])|<\d+;\d+;\d+[Mm]|\d+;\d+R|200~)|\]\d+;rgb:|P>\|)/;
/** Esc or Ctrl-C alone, in any keyboard protocol. */
const GIVE_UP = /^(?:\x03|\x1b\[(?:27u|99;5u|27;5;99~))$/;
const INCOMPLETE = -1;

/**
 * Turns the bytes from a terminal into input, however they are split across reads. It keeps no
 * clock: when nothing has followed for `patience` milliseconds, the caller calls `flush`.
 */
export class InputDecoder {
  readonly #utf8 = new TextDecoder("utf-8", { ignoreBOM: true });
  /** Whether `#utf8` is sure to hold no part of a character. */
  #endedWhole = true;
  /** The start of a sequence whose end has not arrived. */
  #pending = "";
  /** The pieces so far, while inside a bracketed paste. */
  #paste: string[] | undefined;
  /** Whether `flush` was called since the last read. */
  #timedOut = false;
  #found: Input[] = [];

  /** How long to wait for more bytes, or undefined when nothing is held back. */
  get patience(): number | undefined {
    if (this.#paste !== undefined) return this.#timedOut ? undefined : SEQUENCE_PATIENCE;
    if (this.#pending === "") return undefined;
    return mayBeTyped(this.#pending) ? TYPED_PATIENCE : SEQUENCE_PATIENCE;
  }

  push(bytes: Uint8Array): Input[] {
    let text = this.#pending + this.#textOf(bytes);
    if (this.#timedOut) {
      if (this.#paste === undefined && HEADLESS_SEQUENCE.test(text)) text = ESC + text;
      else if (GIVE_UP.test(text)) this.#paste = undefined;
    }
    this.#timedOut = false;
    this.#pending = "";
    this.#decode(text);
    return this.#found.splice(0);
  }

  /**
   * Gives up waiting. What may have been typed becomes keys, and a broken sequence is dropped. A
   * stalled paste is handed over but goes on, since its rest must not run as commands: only its
   * end, Esc or Ctrl-C leaves it.
   */
  flush(): Input[] {
    const pending = this.#pending;
    this.#timedOut = true;
    if (this.#paste === undefined) {
      this.#pending = "";
      if (mayBeTyped(pending)) this.#typeOut(pending);
    } else if (pending === ESC && this.#paste.every((piece: string): boolean => piece === "")) {
      this.#paste = undefined;
      this.#pending = "";
      this.#typeOut(pending);
    } else this.#handOverPaste(this.#paste);
    return this.#found.splice(0);
  }

  /** A single key needs no decoder, which is slow to call. */
  #textOf(bytes: Uint8Array): string {
    const last = bytes[bytes.length - 1];
    if (bytes.length === 1 && last < 0x80 && this.#endedWhole) return String.fromCharCode(last);
    this.#endedWhole = last < 0x80;
    return this.#utf8.decode(bytes, { stream: true });
  }

  #typeOut(text: string): void {
    if (text === ESC) this.#found.push({ kind: "key", key: ESC });
    else if (text !== "") {
      this.#found.push(escapedKey(text[1]));
      this.#decode(text.slice(2));
    }
  }

  #decode(text: string): void {
    for (let at = 0; at < text.length;) {
      if (this.#paste !== undefined) at = this.#continuePaste(this.#paste, text, at);
      else if (text[at] !== ESC) {
        const character = characterAt(text, at);
        this.#found.push({ kind: "key", key: plainKey(character) });
        at += character.length;
      } else {
        const end = this.#sequence(text, at);
        if (end === INCOMPLETE) this.#pending = text.slice(at);
        at = end === INCOMPLETE ? text.length : end;
      }
    }
  }

  /** Reads what starts with the Esc at `at`, and returns where it ends. */
  #sequence(text: string, at: number): number {
    if (at + 1 === text.length) return INCOMPLETE;
    const second = text[at + 1];
    if (second === ESC) return this.#accept({ kind: "key", key: ESC }, at + 1);
    if (second === "[") return this.#controlSequence(text, at);
    if (second === "O") {
      if (at + 2 === text.length) return INCOMPLETE;
      const key = singleShiftKey(text[at + 2]);
      if (key !== undefined) return this.#accept(key, at + 3);
    }
    if (matchAt(STRING_REPLY, text, at)) return stringEnd(text, at + 2);
    if (matchAt(STRING_REPLY_PREFIX, text, at)) return INCOMPLETE;
    const character = characterAt(text, at + 1);
    return this.#accept(escapedKey(character), at + 1 + character.length);
  }

  #controlSequence(text: string, at: number): number {
    const [whole, parameters, intermediates, final] = matchAt(CONTROL_SEQUENCE, text, at)!;
    const end = at + whole.length;
    if (final === "" && end === text.length) return INCOMPLETE;
    if (whole === PASTE_START) {
      this.#paste = [];
      return end;
    }
    if (whole === "\x1b[M") return this.#oldMouseReport(text, end);
    const input = intermediates === "" ? controlSequence(parameters, final) : undefined;
    // Without parameters it is no reply, but Esc and then a command such as `[d`.
    if (input === undefined && parameters === "") return this.#accept(escapedKey("["), at + 2);
    return this.#accept(input, end);
  }

  /** Terminals without SGR reports send the button and the cell as three characters. */
  #oldMouseReport(text: string, at: number): number {
    if (at + 3 > text.length) return INCOMPLETE;
    const [code, column, row] = [0, 1, 2].map((i: number): number => text.charCodeAt(at + i) - 32);
    return this.#accept(mouseReport(code, column, row, false), at + 3);
  }

  #accept(input: Input | undefined, end: number): number {
    if (input !== undefined) this.#found.push(input);
    return end;
  }

  #continuePaste(pieces: string[], text: string, at: number): number {
    const end = text.indexOf(PASTE_END, at);
    if (end >= 0) {
      pieces.push(text.slice(at, end));
      this.#handOverPaste(pieces);
      this.#paste = undefined;
      return end + PASTE_END.length;
    }
    const escape = text.lastIndexOf(ESC);
    const mayEnd = escape >= at && PASTE_END.startsWith(text.slice(escape));
    pieces.push(text.slice(at, mayEnd ? escape : text.length));
    if (mayEnd) this.#pending = text.slice(escape);
    return text.length;
  }

  #handOverPaste(pieces: string[]): void {
    const text = pieces.splice(0).join("").replace(/\r\n?/g, "\n");
    if (text !== "") this.#found.push({ kind: "paste", text });
  }
}

function mayBeTyped(pending: string): boolean {
  return pending.length <= 2 || /^\x1b(?:\[[ -/M]|P[01>!]|_G)$/.test(pending);
}

function characterAt(text: string, at: number): string {
  return text.codePointAt(at)! > 0xffff ? text.slice(at, at + 2) : text[at];
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** Where a string reply ends. An Esc that starts something else cuts it short. */
function stringEnd(text: string, from: number): number {
  const end = matchAt(STRING_END, text, from);
  if (end === null) return INCOMPLETE;
  if (end[0] !== ESC) return end.index + end[0].length;
  return end.index + 1 === text.length ? INCOMPLETE : end.index;
}
