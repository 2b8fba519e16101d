import { ESC } from "../../core/engine/keys/key.ts";
import type { Input } from "./event.ts";
import {
  consoleKey,
  controlSequence,
  escapedKey,
  mouseReport,
  plainKey,
  singleShiftKey,
  withAlt,
} from "./sequences.ts";
import { CharacterDecoder, INVALID } from "./characters.ts";
import { isReplyTail, isTail, TAIL_TIME } from "./tails.ts";

/** Milliseconds to wait for the rest of what only a terminal sends. */
const SEQUENCE_PATIENCE = 1000;

const PASTE_START = "\x1b[200~";
const PASTE_END = "\x1b[201~";
const CONTROL_SEQUENCE = /\x1b\[(?:(\d+)()(\$)|([0-?]*)([ -/]*)([@-~]?))/y;
const SINGLE_SHIFT = /\x1bO([\d;]*)([A-Za-z]?)/y;
/** These may be typed, but are far more often the start of a key that a slow link has cut. */
const KEY_START = /^\x1b(?:\[\[?|O)$/;
/** The keys that do no harm in the mode that a stray Esc has led to. */
const HARMLESS = /^<(?:Up|Down|Left|Right|Home|End|PageUp|PageDown)>$/;
/** How the string replies start (OSC, DCS, APC), as opposed to Esc and then `]d` or `P`. */
const STRING_REPLY = /\x1b(?:\]\d+;|P(?:[>!]\||[01][$+]r)|_G[a-zA-Z]=)/y;
const STRING_REPLY_PREFIX = /\x1b(?:\]\d*|P(?:[>!]|[01][$+]?)?|_(?:G[a-zA-Z]?)?)$/y;
const STRING_END = /\x07|\x1b\\?/g;
/** Esc or Ctrl-C alone, in any keyboard protocol. */
const GIVE_UP = /^(?:\x03|\x1b\[(?:27u|99;5u|27;5;99~))$/;
const INCOMPLETE = -1;

/**
 * Turns the bytes from a terminal into input, however they are split across reads. It keeps no
 * clock: when nothing has followed for `patience` milliseconds, the caller calls `flush`.
 */
export class InputDecoder {
  readonly #characters: CharacterDecoder;
  /** The start of a sequence whose end has not arrived. */
  #pending = "";
  /** The pieces so far, while inside a bracketed paste. */
  #paste: string[] | undefined;
  /** Whether `flush` was called since the last read. */
  #timedOut = false;
  #found: Input[] = [];

  /** An Esc has waited its time, and the rest of its sequence may still come. */
  #awaitsTail = false;
  /** How long an Esc waits for more before it is a key: 'ttimeoutlen'. */
  escapeTime = 25;

  /** `terminal` is the value of TERM. */
  constructor(private readonly terminal: string = "", charset: string = "utf-8") {
    this.#characters = new CharacterDecoder(charset);
  }

  /** How long to wait for more bytes, or undefined when time makes no difference. */
  get patience(): number | undefined {
    if (this.#paste !== undefined) return this.#timedOut ? undefined : SEQUENCE_PATIENCE;
    if (this.#awaitsTail) return Math.max(0, TAIL_TIME - this.escapeTime);
    if (this.#pending === "") return undefined;
    return mayBeTyped(this.#pending)
      ? this.escapeTime
      : Math.max(this.escapeTime, SEQUENCE_PATIENCE);
  }

  push(bytes: Uint8Array): Input[] {
    const [pending, late] = [this.#pending, this.#timedOut];
    const text = pending + this.#characters.decode(bytes);
    const awaited = this.#awaitsTail;
    [this.#pending, this.#timedOut, this.#awaitsTail] = ["", false, false];
    if (!late) this.#decode(text);
    else if (this.#paste === undefined) this.#decodeLate(pending, text, awaited);
    else {
      if (GIVE_UP.test(text)) this.#paste = undefined;
      this.#decode(text);
    }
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
      const isKeyStart = KEY_START.test(pending);
      this.#awaitsTail = !this.#awaitsTail && (isKeyStart || /^\x1b+$/.test(pending));
      if (this.#awaitsTail && isKeyStart) return [];
      this.#pending = "";
      if (mayBeTyped(pending)) this.#typeOut(pending);
    } else if (pending === ESC && this.#paste.every((piece: string): boolean => piece === "")) {
      this.#paste = undefined;
      this.#pending = "";
      this.#typeOut(pending);
    } else this.#handOverPaste(this.#paste);
    return this.#found.splice(0);
  }

  get #isRxvt(): boolean {
    return this.terminal.includes("rxvt");
  }

  /** Reads `text`, which starts with what was `pending`, after a wait has run out. */
  #decodeLate(pending: string, text: string, awaited: boolean): void {
    if (pending !== "") {
      // After a pause, `O` and a small letter are far more often typed than the keypad's.
      if (isTail(text.slice(1), this.#isRxvt) && !/^\x1bO[a-z]/.test(text)) {
        return this.#decode(text);
      }
      this.#found.push(escapedKey(text[1]));
      return this.#decode(text.slice(2));
    }
    if (!(awaited ? isTail(text, this.#isRxvt) : isReplyTail(text))) return this.#decode(text);
    // The Esc has been taken for a key, so the key that it began would run in another mode.
    const whole = ESC + text;
    const end = this.#sequence(whole, 0);
    this.#found = this.#found.filter((input) =>
      input.kind === "key" ? HARMLESS.test(input.key) : input.kind !== "alt-key"
    );
    if (end === INCOMPLETE) this.#pending = whole;
    else this.#decode(whole.slice(end));
  }

  #typeOut(text: string): void {
    if (text === ESC) this.#found.push({ kind: "key", key: ESC });
    else if (text[1] === ESC) {
      this.#typeOut(ESC);
      this.#typeOut(text.slice(1));
    } else if (text !== "") {
      this.#found.push(escapedKey(text[1]));
      this.#decode(text.slice(2));
    }
  }

  #decode(text: string): void {
    for (let at = 0; at < text.length;) {
      if (this.#paste !== undefined) at = this.#continuePaste(this.#paste, text, at);
      else if (text[at] !== ESC) {
        const character = characterAt(text, at);
        this.#found.push(
          character === INVALID ? { kind: "invalid" } : { kind: "key", key: plainKey(character) },
        );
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
    if (second === ESC && this.#isRxvt) return this.#afterSecondEscape(text, at);
    if (second === ESC || second === INVALID) {
      return this.#accept({ kind: "key", key: ESC }, at + 1);
    }
    if (second === "\t" && this.terminal.startsWith("linux")) {
      return this.#accept({ kind: "key", key: "<S-Tab>" }, at + 2);
    }
    if (second === "[") return this.#controlSequence(text, at);
    if (second === "O") {
      const [whole, parameters, letter] = matchAt(SINGLE_SHIFT, text, at)!;
      const end = at + whole.length;
      if (letter !== "") return this.#accept(singleShiftKey(parameters, letter), end);
      if (end === text.length) return INCOMPLETE;
    }
    if (matchAt(STRING_REPLY, text, at)) return stringEnd(text, at + 2);
    if (matchAt(STRING_REPLY_PREFIX, text, at)) return INCOMPLETE;
    const character = characterAt(text, at + 1);
    return this.#accept(escapedKey(character), at + 1 + character.length);
  }

  /** rxvt sends Alt with a named key as Esc before that key's sequence. */
  #afterSecondEscape(text: string, at: number): number {
    if (at + 2 === text.length) return INCOMPLETE;
    if (!"[O".includes(text[at + 2])) return this.#accept({ kind: "key", key: ESC }, at + 1);
    const count = this.#found.length;
    const end = this.#sequence(text, at + 1);
    return this.#found.length > count ? this.#accept(withAlt(this.#found.pop()), end) : end;
  }

  #controlSequence(text: string, at: number): number {
    const [whole, ...groups] = matchAt(CONTROL_SEQUENCE, text, at)!;
    const [parameters, intermediates, final] = groups.filter((group) => group !== undefined);
    const end = at + whole.length;
    if (final === "" && end === text.length) return INCOMPLETE;
    if (whole === PASTE_START) {
      this.#paste = [];
      return end;
    }
    if (whole === "\x1b[M") return this.#oldMouseReport(text, end);
    if (whole === "\x1b[[") {
      if (end === text.length) return INCOMPLETE;
      if (/[A-E]/.test(text[end])) return this.#accept(consoleKey(text[end]), end + 1);
    }
    // No terminal sends a mark right after the bracket: this is Esc and a command such as `[{`.
    if (/^[^0-?@A-Za-z]|^$/.test(whole.slice(2))) return this.#accept(escapedKey("["), at + 2);
    return this.#accept(intermediates === "" ? controlSequence(parameters, final) : undefined, end);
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
    if (text === "") return;
    this.#found.push(text.isWellFormed() ? { kind: "paste", text } : { kind: "invalid" });
  }
}

function mayBeTyped(pending: string): boolean {
  return pending.length <= 2 || /^\x1b(?:\[[ -/M[]|O[\d;]+|P[01>!]|_G)$/.test(pending);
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
