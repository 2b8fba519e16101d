import type { IndentReason, Indents } from "../../engine/indenter.ts";
import type { Buffer } from "../../engine/buffer/buffer.ts";
import { requestType } from "../../engine/request.ts";
import type { LineRange } from "../../layout/folds.ts";
import type { Language } from "../../workbench/languages/entry.ts";

/** UTF-16 offsets; `to` is exclusive. */
export interface Range {
  readonly from: number;
  readonly to: number;
}

export interface FileSettings {
  /** Every language, the user's own first. */
  readonly languages: readonly Language[];
  /** What could not be read. Each is reported once. */
  readonly problems: readonly string[];
}

export const readSettings = requestType<undefined, FileSettings>("syntax.settings");

/** It holds all that the answer depends on, so the answer cannot depend on timing. */
export interface IndentQuestion {
  readonly language: string;
  /** Whole lines: those to indent, with some before and after. */
  readonly text: string;
  readonly first: number;
  readonly last: number;
  readonly reason: IndentReason;
  readonly step: number;
  readonly tabstop: number;
}

export const findIndents = requestType<IndentQuestion, Indents>("syntax.indents");

export type ObjectKind = "function" | "class" | "argument";

export interface SyntaxObject {
  readonly outer: Range;
  readonly inner: Range;
  /** A cursor in here is on the object. */
  readonly reach: Range;
}

/** An item of a buffer's outline. */
export interface Heading {
  readonly kind: string;
  readonly name: string;
  /** How many others hold it. */
  readonly depth: number;
  readonly offset: number;
}

/** What can be asked of a buffer's tree, with the answers. */
export interface TreeAnswers {
  /** Those that touch the range, in the order of their starts. */
  readonly function: readonly SyntaxObject[];
  readonly class: readonly SyntaxObject[];
  readonly argument: readonly SyntaxObject[];
  /** The nodes that hold the range, innermost first. */
  readonly nodes: readonly Range[];
  readonly outline: readonly Heading[];
  readonly folds: readonly LineRange[];
  /** The comment at the start of the range, as 'commentstring' would give it. */
  readonly comment: string;
}

export type Topic = keyof TreeAnswers;

/** Answers `undefined` for a buffer that has no tree. */
export const readTree = requestType<
  { readonly buffer: Buffer; readonly topic: Topic; readonly range: Range },
  TreeAnswers[Topic] | undefined
>("syntax.tree");
