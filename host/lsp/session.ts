import type * as lsp from "vscode-languageserver-protocol";
import type { Buffer } from "../../core/engine/buffer/buffer.ts";
import type { Action } from "../../core/engine/action.ts";
import { withheldFrom } from "../../core/features/lsp/definitions.ts";
import { renameParams } from "../../core/features/lsp/file_moves.ts";
import type { Move } from "../../core/features/lsp/requests.ts";
import { editRequested } from "../../core/features/lsp/workspace_edit.ts";
import { answerRequest } from "./answers.ts";
import { toUri } from "../../core/features/lsp/positions.ts";
import { capabilitiesFor, type Registered } from "../../core/features/lsp/servers.ts";
import { initializeParams } from "./capabilities.ts";
import { DiskView } from "./disk_view.ts";
import { CREATED, type FileChange } from "./file_index.ts";
import { moveTest, Registrations } from "./registrations.ts";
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
  /** Sends the core an event, and settles with what it answers for that ticket. */
  readonly consult: (question: (ticket: number) => Action) => Promise<unknown>;
}

/** The requests whose answers may edit closed files. The disk is looked at before each. */
const EDITING = /^(textDocument\/(rename|codeAction)|workspace\/(executeCommand|willRenameFiles))$/;

/** One run of a server, from `initialize` to its end. */
export class Session {
  readonly process: ServerProcess;
  readonly progress = new Progress();
  readonly disk: DiskView;
  readonly #registrations: Registrations;
  readonly #withheld: readonly string[];
  capabilities: lsp.ServerCapabilities = {};
  mendsImportsOf: ((move: Move) => boolean) | undefined;
  /** When the command that it is running was sent. */
  #commandAt: number | undefined;
  #ready: { readonly documents: Documents; readonly diagnostics: Diagnostics } | undefined;

  /** Throws when the program cannot be run. */
  constructor(private readonly owner: Owner) {
    this.#withheld = withheldFrom(owner.launch.definition);
    this.#registrations = new Registrations(owner.launch.root);
    this.disk = new DiskView(
      owner.launch,
      this.#registrations,
      (files) => this.#filesChanged(files),
    );
    this.process = new ServerProcess(owner.launch, owner.log, {
      onRequest: (method, params) => this.#answer(method, params),
      onNotification: (method, params) => this.#hear(method, params),
    });
  }

  get registered(): Registered[] {
    return this.#registrations.offers.filter(({ capability }) =>
      !this.#withheld.includes(capability)
    );
  }

  get closedDiagnostics(): ReadonlyMap<string, readonly lsp.Diagnostic[]> {
    return this.#ready?.diagnostics.closed ?? new Map();
  }

  async initialize(): Promise<void> {
    const { process, owner: { id, launch, log, news, changed } } = this;
    const { capabilities } = await process.request<lsp.InitializeResult>(
      "initialize",
      initializeParams(launch),
    );
    const documents = new Documents(process, capabilities.textDocumentSync);
    const diagnostics = new Diagnostics(id, process, documents, news, log, () => changed(false));
    this.capabilities = Object.fromEntries(
      Object.entries(capabilities).filter(([name]) => !this.#withheld.includes(name)),
    );
    const { willRename } = capabilities.workspace?.fileOperations ?? {};
    if (!this.#withheld.includes("renameProvider")) {
      this.mendsImportsOf = moveTest(willRename, launch.root);
    }
    this.#ready = { documents, diagnostics };
    process.notify("initialized", {});
    this.disk.followRegistrations();
    const { settings } = launch.definition;
    if (settings) process.notify("workspace/didChangeConfiguration", { settings });
  }

  /** Settles when it may be sent this request. Gives `undefined` if that is now. */
  prepareFor(method: string): Promise<void> | undefined {
    return EDITING.test(method) ? this.disk.watcher?.rescan() : undefined;
  }

  async request(method: string, params: unknown, signal: AbortSignal): Promise<unknown> {
    const isCommand = method === "workspace/executeCommand";
    if (isCommand) this.#commandAt = Date.now();
    try {
      return await this.process.request(method, params, signal);
    } catch (error) {
      throw this.process.alive ? error : new Error("it stopped before it answered");
    } finally {
      if (isCommand) this.#commandAt = undefined;
    }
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
    if (wasEmpty) this.disk.tell([[path, CREATED]]);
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
    this.disk.watcher?.close();
  }

  pullDiagnostics(buffer: Buffer): void {
    const provider = capabilitiesFor(this, buffer).diagnosticProvider;
    const document = this.#ready?.documents.get(buffer.id);
    if (provider && document) this.#ready?.diagnostics.pull(document, provider.identifier);
  }

  filesMoved(moves: readonly Move[]): void {
    const { didRename } = this.capabilities.workspace?.fileOperations ?? {};
    const wanted = moves.filter(moveTest(didRename, this.owner.launch.root));
    if (wanted.length > 0) this.process.notify("workspace/didRenameFiles", renameParams(wanted));
  }

  #filesChanged(files: readonly FileChange[]): void {
    if (!this.#ready) return;
    const changes = files.map(([path, type]) => ({ uri: toUri(path), type }));
    this.process.notify("workspace/didChangeWatchedFiles", { changes });
    this.#refresh();
  }

  #answer(method: string, params: unknown): unknown {
    const { id, consult } = this.owner;
    const open = this.#ready?.documents.all ?? [];
    switch (method) {
      case "workspace/applyEdit": {
        const versions = new Map(open.map(({ buffer, sent }) => [buffer, sent[0].version]));
        const known = { server: id, versions, asked: this.#commandAt ?? Date.now() };
        const { edit } = params as lsp.ApplyWorkspaceEditParams;
        return consult((ticket) => editRequested({ ticket, edit, known }));
      }
      case "client/registerCapability":
        for (const added of (params as lsp.RegistrationParams).registrations) {
          this.#registrations.add(added);
        }
        if (this.#ready) this.disk.followRegistrations();
        return this.#refresh();
      case "client/unregisterCapability":
        for (const removed of (params as lsp.UnregistrationParams).unregisterations) {
          this.#registrations.remove(removed);
        }
        return this.#refresh();
      case "workspace/diagnostic/refresh":
      case "workspace/inlayHint/refresh":
      case "workspace/semanticTokens/refresh":
        return this.#refresh();
      default:
        return answerRequest(this.owner, open, method, params);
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
        if (this.#withheld.includes("diagnosticProvider")) return;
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
