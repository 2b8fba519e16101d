import { ErrorCodes, ResponseError } from "vscode-jsonrpc/node";
import type * as lsp from "vscode-languageserver-protocol";
import type { Buffer } from "../../core/engine/buffer/buffer.ts";
import { isTable } from "../../core/features/lsp/definitions.ts";
import { toUri } from "../../core/features/lsp/positions.ts";
import { initializeParams, withRegistrations } from "./capabilities.ts";
import { Diagnostics } from "./diagnostics.ts";
import { Documents } from "./documents.ts";
import type { Launch } from "./locate.ts";
import type { Log } from "./log.ts";
import type { News } from "./news.ts";
import { ServerProcess } from "./process.ts";
import { Progress, type ProgressParams } from "./progress.ts";

/** What a session needs of the server that it is one run of. */
export interface Owner {
  readonly id: string;
  readonly launch: Launch;
  readonly log: Log;
  readonly news: News;
  /** Its capabilities or progress have changed; with `stale`, its earlier answers too. */
  readonly changed: (stale: boolean) => void;
  readonly say: (message: lsp.ShowMessageParams) => void;
  readonly applyEdit: (
    edit: lsp.WorkspaceEdit,
    versions: ReadonlyMap<number, number>,
  ) => Promise<lsp.ApplyWorkspaceEditResult>;
}

/** The protocol's `FileChangeType`. */
const CREATED = 1;

type FileChange = readonly [path: string, type: lsp.FileChangeType];

/** One run of a server, from `initialize` to its end. */
export class Session {
  readonly process: ServerProcess;
  readonly progress = new Progress();
  readonly #registrations = new Map<string, lsp.Registration>();
  #declared: lsp.ServerCapabilities = {};
  #ready: { readonly documents: Documents; readonly diagnostics: Diagnostics } | undefined;

  /** Throws when the program cannot be run. */
  constructor(private readonly owner: Owner) {
    this.process = new ServerProcess(owner.launch, owner.log, {
      onRequest: (method, params) => this.#answer(method, params),
      onNotification: (method, params) => this.#hear(method, params),
    });
  }

  get capabilities(): lsp.ServerCapabilities {
    return withRegistrations(this.#declared, this.#registrations.values());
  }

  get closedDiagnostics(): ReadonlyMap<string, readonly lsp.Diagnostic[]> {
    return this.#ready?.diagnostics.closed ?? new Map();
  }

  async initialize(): Promise<void> {
    const { process, owner: { id, launch, news, changed } } = this;
    const { capabilities } = await process.request<lsp.InitializeResult>(
      "initialize",
      initializeParams(launch),
    );
    const documents = new Documents(process, capabilities.textDocumentSync);
    const diagnostics = new Diagnostics(id, process, documents, news, () => changed(false));
    this.#declared = capabilities;
    this.#ready = { documents, diagnostics };
    process.notify("initialized", {});
    const { settings } = launch.definition;
    if (settings) process.notify("workspace/didChangeConfiguration", { settings });
  }

  /** Opens the buffer in the server, or sends what has happened to it since. */
  sync(buffer: Buffer, path: string): void {
    if (!this.#ready) return;
    const { documents, diagnostics } = this.#ready;
    const document = documents.get(buffer.id);
    if (!document) return diagnostics.opened(documents.open(buffer, path));
    if (documents.sendChanges(document, buffer)) diagnostics.invalidate();
    const wasEmpty = document.saved.lineless;
    if (!documents.sendSave(document, buffer)) return;
    if (wasEmpty) this.filesChanged([[path, CREATED]]);
    diagnostics.invalidate();
  }

  close(buffer: number): void {
    const document = this.#ready?.documents.get(buffer);
    if (!this.#ready || !document) return;
    this.#ready.documents.close(document);
    this.#ready.diagnostics.clear(document);
    this.#ready.diagnostics.invalidate();
  }

  /** Takes back its diagnostics, and hears no more of them. */
  retire(): void {
    for (const document of this.#ready?.documents.all ?? []) {
      this.#ready?.diagnostics.clear(document);
    }
    this.#ready = undefined;
  }

  pullDiagnostics(buffer: number): void {
    const provider = this.capabilities.diagnosticProvider;
    const document = this.#ready?.documents.get(buffer);
    if (provider && document) this.#ready?.diagnostics.pull(document, provider.identifier);
  }

  filesChanged(files: readonly FileChange[]): void {
    if (!this.#ready) return;
    const changes = files.map(([path, type]) => ({ uri: toUri(path), type }));
    this.process.notify("workspace/didChangeWatchedFiles", { changes });
    this.#ready.diagnostics.invalidate();
  }

  #answer(method: string, params: unknown): unknown {
    const { launch, say, applyEdit } = this.owner;
    switch (method) {
      case "workspace/configuration":
        return (params as lsp.ConfigurationParams).items
          .map(({ section }) => settingAt(launch.definition.settings ?? {}, section));
      case "workspace/workspaceFolders":
        return initializeParams(launch).workspaceFolders;
      case "workspace/applyEdit": {
        const open = this.#ready?.documents.all ?? [];
        const versions = new Map(open.map(({ buffer, sent }) => [buffer, sent[0].version]));
        return applyEdit((params as lsp.ApplyWorkspaceEditParams).edit, versions);
      }
      case "client/registerCapability":
        for (const added of (params as lsp.RegistrationParams).registrations) {
          this.#registrations.set(added.id, added);
        }
        return this.#refresh();
      case "client/unregisterCapability":
        for (const { id } of (params as lsp.UnregistrationParams).unregisterations) {
          this.#registrations.delete(id);
        }
        return this.#refresh();
      case "workspace/diagnostic/refresh":
      case "workspace/inlayHint/refresh":
        return this.#refresh();
      case "window/showMessageRequest":
        say(params as lsp.ShowMessageParams);
        return null;
      case "window/workDoneProgress/create":
        return null;
      default:
        return new ResponseError(ErrorCodes.MethodNotFound, `Jute does not handle ${method}`);
    }
  }

  #refresh(): null {
    this.#ready?.diagnostics.invalidate();
    this.owner.changed(true);
    return null;
  }

  #hear(method: string, params: unknown): void {
    switch (method) {
      case "textDocument/publishDiagnostics":
        return this.#ready?.diagnostics.pushed(params as lsp.PublishDiagnosticsParams);
      case "window/showMessage":
        return this.owner.say(params as lsp.ShowMessageParams);
      case "window/logMessage":
        return this.owner.log.note(String((params as lsp.LogMessageParams).message));
      case "$/progress":
        this.progress.update(params as ProgressParams);
        return this.owner.changed(false);
    }
  }
}

/** The value at a dotted path such as "python.analysis"; all of them for no path. */
function settingAt(settings: unknown, section: string | undefined): unknown {
  return (section ? section.split(".") : []).reduce(
    (table, key) => isTable(table) && Object.hasOwn(table, key) ? table[key] : null,
    settings,
  );
}
