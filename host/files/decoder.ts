import { FILE_FORMATS } from "../../core/workbench/files/line_ends.ts";
import type { Block, Detection, FileFormat } from "../../core/workbench/files/requests.ts";
import { Rope } from "../../core/base/rope/rope.ts";
import { type Codec, type Units, unitsOf, UTF_8 } from "./codec.ts";
import { detectUnicode, startsWithBom } from "./detect.ts";
import { chooseEncoding, listedEncodings, prefersUtf8 } from "./encoding_choice.ts";
import type { Pager } from "./pager.ts";
import { andThen, type Soon } from "./soon.ts";
import { FIRST_TRAIL_BYTE } from "./trail_bytes.ts";
import { CR, LineEndReader } from "./line_ends.ts";

/** What is known of a file before it is read. */
export interface Given extends Detection {
  readonly codec?: Codec;
  readonly fileformat?: string;
  /** No byte has a meaning: not a CR, and not a byte-order mark. */
  readonly binary?: boolean;
  /** The bytes carry on a file that has been read before, in the given format. */
  readonly continues?: boolean;
  /** In bytes, where it is known. */
  readonly size?: number;
  /** Takes each block's text out of the bytes that it was decoded from. */
  readonly pager?: Pick<Pager, "keep">;
}

/** Turns a file's bytes into whole lines. UTF-8 is not copied: the text is a view of the bytes. */
export class Decoder {
  /** Missing while all has been ASCII, which leaves the choice open. */
  #codec: Codec | undefined;
  readonly #listed: readonly string[];
  readonly #formats: readonly string[];
  #ends: LineEndReader | undefined;
  #bomb = false;
  #endofline = true;
  #atStart: boolean;
  #breaks = 0;
  /** The start of a line whose end is yet to come. */
  #unfinished = Rope.empty;

  constructor(private readonly given: Given) {
    const { codec, fileformat, continues = false, binary = false } = given;
    this.#codec = binary ? UTF_8 : codec;
    this.#atStart = !continues && !binary;
    this.#listed = listedEncodings(given.fileencodings);
    this.#formats = given.fileformats?.split(",") ?? FILE_FORMATS;
    if (fileformat) this.#ends = new LineEndReader(fileformat, fileformat === "unix" && !continues);
    if (binary) this.#ends = new LineEndReader("unix", true);
  }

  /**
   * Takes over `bytes`, and gives those at their end that must be put before the next ones: half a
   * character, or a CR that an LF may follow. The slow part is left to `decode`, so that reading
   * can go on meanwhile.
   */
  cut(bytes: Uint8Array, isLast: boolean): { readonly units: Units; readonly rest: Uint8Array } {
    if (this.#atStart) bytes = this.#readStart(bytes, isLast);
    const codec = this.#codec ?? UTF_8;
    if (isLast && bytes.length % codec.width !== 0) {
      throw new Error(`it ends in the middle of a ${codec.name} character`);
    }
    const end = isLast ? bytes.length : completeLength(bytes, this.#codec ?? UNDECIDED);
    return { rest: bytes.slice(end), units: unitsOf(bytes.subarray(0, end), codec) };
  }

  /** The lines that `units` complete. `progress` is missing for the last. */
  decode(units: Units, progress: number | undefined): Soon<Block> {
    const text = this.#textOf(units, progress === undefined);
    const kept = andThen(text, (text) => this.given.pager?.keep(text) ?? text);
    return andThen(kept, (added) => this.#blockOf(added, progress));
  }

  #blockOf(added: Rope, progress: number | undefined): Block {
    this.#breaks += added.lineCount - 1;
    let text = this.#unfinished.length === 0 ? added : this.#unfinished.append(added);
    const end = text.lineStart(text.lineCount - 1);
    this.#unfinished = text.slice(end);
    if (end < text.length && progress === undefined) this.#endofline = false;
    if (end < text.length) text = this.#endofline ? text.slice(0, end) : text.append("\n");
    const oddEnds = progress === undefined ? this.#ends?.oddEnds ?? [] : [];
    return { text, format: this.#format(), oddEnds, progress };
  }

  #format(): FileFormat {
    return {
      fileencoding: (this.#codec ?? UTF_8).name,
      fileformat: this.#ends?.fileformat ?? this.#formats[0],
      bomb: this.#bomb,
      endofline: this.#endofline,
    };
  }

  #readStart(bytes: Uint8Array, isLast: boolean): Uint8Array {
    this.#atStart = false;
    const codec = this.#codec ??= detectUnicode(
      bytes,
      isLast ? bytes.length : this.given.size ?? 0,
    );
    this.#bomb = codec !== undefined && startsWithBom(bytes, codec);
    return codec && this.#bomb ? bytes.subarray(codec.bom.length) : bytes;
  }

  #textOf(units: Units, isLast: boolean): Soon<Rope> {
    // A file of plain ASCII has the first encoding listed.
    const isDue = isLast && !prefersUtf8(this.#listed);
    const plain = isDue ? undefined : this.#plainText(units);
    if (plain) return plain;
    this.#ends ??= LineEndReader.detect(units, this.#formats);
    const converted = this.#ends?.convert(units, this.#breaks) ?? units;
    const text = (this.#codec ?? UTF_8).decode(converted);
    if (this.#codec || (text.isAscii && !isDue)) return text;
    return andThen(chooseEncoding(converted as Uint8Array, this.#listed), (codec) => {
      this.#codec = codec;
      return codec === UTF_8 ? text : codec.decode(converted);
    });
  }

  /** The usual large file: measuring the rope shows it to be plain, and no other pass is needed. */
  #plainText(units: Units): Rope | undefined {
    if (this.#ends?.isUnix !== true || this.#codec) return undefined;
    const text = UTF_8.decode(units);
    return text.isAscii && (text.plainUntil(0, text.length) === text.length || !units.includes(CR))
      ? text
      : undefined;
  }
}

/** How far back from its end a block is searched for a byte that ends a character in any encoding. */
const LONGEST_CARRIED = 4096;

/** Stands in for an encoding that is yet to be chosen, where a block is cut. */
const UNDECIDED: Codec = {
  ...UTF_8,
  complete(units: Units): number {
    if (units.subarray(-2).every((byte) => byte < 0x80)) return units.length;
    const tail = units.subarray(-LONGEST_CARRIED);
    const last = tail.findLastIndex((byte) => byte < FIRST_TRAIL_BYTE);
    return last < 0 ? UTF_8.complete(units) : units.length - tail.length + last + 1;
  },
};

function completeLength(bytes: Uint8Array, codec: Codec): number {
  const { width } = codec;
  const whole = bytes.length - bytes.length % width;
  // Looking at wide units changes their bytes, so it is done on a copy of the last few.
  const from = width === 1 ? 0 : Math.max(0, whole - 2 * width);
  const tail = unitsOf(width === 1 ? bytes : bytes.slice(from, whole), codec);
  const complete = codec.complete(tail);
  return from + (tail[complete - 1] === CR ? complete - 1 : complete) * width;
}
