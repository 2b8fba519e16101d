import type { FormattingOptions, TextDocumentSyncOptions } from "vscode-languageserver-protocol";
import type { Buffer } from "../../core/engine/buffer/buffer.ts";
import { changesSince } from "../../core/engine/buffer/change_log.ts";
import { formattingOptions } from "../../core/features/lsp/format.ts";
import { contentChanges, toUri, wireText } from "../../core/features/lsp/positions.ts";
import type { Rope } from "../../core/base/rope/rope.ts";
import { lspLanguageId } from "../../core/workbench/languages/language.ts";
import type { ServerProcess } from "./process.ts";

export interface Snapshot {
  readonly version: number;
  readonly text: Rope;
}

/** A buffer as one server knows it. A document's version is the buffer's. */
export interface Document {
  readonly buffer: number;
  readonly path: string;
  readonly uri: string;
  /** The latest versions sent, newest first, for replies that describe one of them. */
  sent: readonly Snapshot[];
  saved: Buffer["saved"];
  /** As it was when the document was opened. */
  readonly indent: FormattingOptions;
}

const KEPT_SNAPSHOTS = 16;
const FULL = 1, INCREMENTAL = 2;

/** With more replacements than this, the whole text is cheaper for both sides. */
const MAX_REPLACEMENTS = 500;

/** The documents that are open in one run of a server. */
export class Documents {
  readonly #open = new Map<number, Document>();
  readonly #sync: TextDocumentSyncOptions;

  constructor(
    private readonly process: ServerProcess,
    sync: TextDocumentSyncOptions | TextDocumentSyncOptions["change"],
  ) {
    this.#sync = typeof sync === "number"
      ? { openClose: sync > 0, change: sync, save: sync > 0 }
      : sync ?? {};
  }

  get all(): Document[] {
    return [...this.#open.values()];
  }

  get(buffer: number): Document | undefined {
    return this.#open.get(buffer);
  }

  open(buffer: Buffer, path: string): Document {
    const { id, version, text, saved } = buffer;
    const [uri, indent] = [toUri(path), formattingOptions(buffer)];
    const document = { buffer: id, path, uri, sent: [{ version, text }], saved, indent };
    this.#open.set(id, document);
    if (this.#sync.openClose) {
      const languageId = lspLanguageId(buffer);
      const textDocument = { uri, languageId, version, text: wireText(text) };
      this.process.notify("textDocument/didOpen", { textDocument });
    }
    return document;
  }

  close({ buffer, uri }: Document): void {
    this.#open.delete(buffer);
    if (this.#sync.openClose) {
      this.process.notify("textDocument/didClose", { textDocument: { uri } });
    }
  }

  /** Sends the edits since the last call, and says whether there were any. */
  sendChanges(document: Document, buffer: Buffer): boolean {
    const { version, text } = buffer;
    const [last] = document.sent;
    if (last.version === version) return false;
    document.sent = [{ version, text }, ...document.sent.slice(0, KEPT_SNAPSHOTS)];
    const { change: kind } = this.#sync;
    if (kind !== FULL && kind !== INCREMENTAL) return true;
    const change = kind === INCREMENTAL ? changesSince(buffer, last.version) : undefined;
    this.process.notify("textDocument/didChange", {
      textDocument: { uri: document.uri, version },
      contentChanges: change && change.size > 0 && change.size <= MAX_REPLACEMENTS
        ? contentChanges(change, last.text)
        : [{ text: wireText(text) }],
    });
    return true;
  }

  /** Tells of a save since the last call, and says whether there was one. */
  sendSave(document: Document, buffer: Buffer): boolean {
    if (document.saved === buffer.saved) return false;
    document.saved = buffer.saved;
    const { save } = this.#sync;
    const text = typeof save === "object" && save.includeText ? buffer.saved.text : undefined;
    const params = { textDocument: { uri: document.uri }, text: text && wireText(text) };
    if (save) this.process.notify("textDocument/didSave", params);
    return true;
  }
}
