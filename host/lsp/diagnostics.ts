import type {
  Diagnostic,
  DocumentDiagnosticReport,
  PublishDiagnosticsParams,
  ResponseError,
} from "vscode-languageserver-protocol";
import {
  type DiagnosticNews,
  diagnosticsFound,
  severityOf,
} from "../../core/features/lsp/diagnostics.ts";
import { toPath } from "../../core/features/lsp/positions.ts";
import type { Document, Documents, Snapshot } from "./documents.ts";
import type { Log } from "./log.ts";
import type { News } from "./news.ts";
import type { ServerProcess } from "./process.ts";

/** For each file, the worst ones. */
const MAX_DIAGNOSTICS = 2000;

/** The codes by which a server says "ask again": ContentModified and ServerCancelled. */
const TRY_AGAIN: readonly unknown[] = [-32801, -32802];

function usable(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics
    .filter((one) => one?.range?.start && one.range.end && typeof one.message === "string")
    .sort((a, b) => severityOf(a) - severityOf(b))
    .slice(0, MAX_DIAGNOSTICS);
}

/** Collects one server's diagnostics, pushed or pulled, and hands those of buffers to the core. */
export class Diagnostics {
  /** The latest that it pushed for files that are not open, by path. */
  readonly closed = new Map<string, readonly Diagnostic[]>();
  /** The documents whose pulled diagnostics are current or on their way. */
  readonly #pulled = new Map<Document, AbortController>();

  constructor(
    private readonly server: string,
    private readonly process: ServerProcess,
    private readonly documents: Documents,
    private readonly news: News,
    private readonly log: Log,
    private readonly retry: () => void,
  ) {}

  pushed({ uri, version, diagnostics }: PublishDiagnosticsParams): void {
    const path = toPath(uri);
    if (path === undefined) return;
    const document = this.documents.all.find((document) => document.path === path);
    if (document) {
      const snapshot = document.sent.find((sent) => sent.version === (version ?? sent.version));
      if (snapshot) this.#post(document, "pushed", snapshot, usable(diagnostics));
    } else if (diagnostics.length > 0) this.closed.set(path, usable(diagnostics));
    else this.closed.delete(path);
  }

  opened(document: Document): void {
    const known = this.closed.get(document.path);
    this.closed.delete(document.path);
    if (known) this.#post(document, "pushed", document.sent[0], known);
  }

  clear(document: Document): void {
    this.#forget(document);
    this.#post(document, "pushed", document.sent[0], []);
    this.#post(document, "pulled", document.sent[0], []);
  }

  /** Any edit may change the verdict on any file. */
  invalidate(): void {
    for (const document of this.#pulled.keys()) this.#forget(document);
  }

  /** Asks for a document's diagnostics, unless nothing has changed since it last did. */
  async pull(document: Document, identifier: string | undefined): Promise<void> {
    if (this.#pulled.has(document)) return;
    const controller = new AbortController();
    this.#pulled.set(document, controller);
    const [snapshot] = document.sent;
    try {
      const report = await this.process.request<DocumentDiagnosticReport>(
        "textDocument/diagnostic",
        { textDocument: { uri: document.uri }, identifier },
        controller.signal,
      );
      if (controller.signal.aborted || report.kind !== "full") return;
      this.#post(document, "pulled", snapshot, usable(report.items));
    } catch (error) {
      if (controller.signal.aborted) return;
      const { code, data, message } = error as Partial<
        ResponseError<{ retriggerRequest?: boolean }>
      >;
      if (!TRY_AGAIN.includes(code) || data?.retriggerRequest === false) {
        return this.log.note(`[Asking for the problems of ${document.path} failed: ${message}]`);
      }
      this.#forget(document);
      this.retry();
    }
  }

  #forget(document: Document): void {
    this.#pulled.get(document)?.abort();
    this.#pulled.delete(document);
  }

  #post(
    { buffer }: Document,
    channel: DiagnosticNews["channel"],
    snapshot: Snapshot,
    diagnostics: readonly Diagnostic[],
  ): void {
    const news = { buffer, server: this.server, channel, ...snapshot, diagnostics };
    this.news.post(`${channel} ${buffer} ${this.server}`, diagnosticsFound(news));
  }
}
