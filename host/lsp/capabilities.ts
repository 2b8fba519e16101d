import type {
  ClientCapabilities,
  CompletionItemKind,
  InitializeParams,
  MarkupKind,
  SymbolKind,
} from "vscode-languageserver-protocol";
import { baseName } from "../../core/base/path.ts";
import { toUri } from "../../core/features/lsp/positions.ts";
import type { Launch } from "./locate.ts";

const MARKUP: MarkupKind[] = ["markdown", "plaintext"];
const DYNAMIC = { dynamicRegistration: true };
const DIAGNOSTIC_PARTS = { relatedInformation: true, dataSupport: true };
const LINKS = { ...DYNAMIC, linkSupport: true };

function upTo<Kind extends number>(last: Kind): { valueSet: Kind[] } {
  return { valueSet: Array.from({ length: last }, (_, index) => index + 1 as Kind) };
}

const CLIENT: ClientCapabilities = {
  general: { positionEncodings: ["utf-16"] },
  window: { workDoneProgress: true },
  workspace: {
    applyEdit: true,
    configuration: true,
    workspaceFolders: true,
    workspaceEdit: {
      documentChanges: true,
      resourceOperations: ["create", "rename"],
      failureHandling: "transactional",
      normalizesLineEndings: true,
    },
    symbol: { ...DYNAMIC, symbolKind: upTo<SymbolKind>(26) },
    executeCommand: DYNAMIC,
    didChangeWatchedFiles: { ...DYNAMIC, relativePatternSupport: true },
    diagnostics: { refreshSupport: true },
    inlayHint: { refreshSupport: true },
  },
  textDocument: {
    synchronization: { didSave: true },
    publishDiagnostics: { ...DIAGNOSTIC_PARTS, versionSupport: true },
    diagnostic: { ...DYNAMIC, ...DIAGNOSTIC_PARTS },
    completion: {
      ...DYNAMIC,
      contextSupport: true,
      completionItemKind: upTo<CompletionItemKind>(25),
      completionList: { itemDefaults: ["editRange", "insertTextFormat", "data"] },
      completionItem: {
        snippetSupport: true,
        insertReplaceSupport: true,
        labelDetailsSupport: true,
        documentationFormat: MARKUP,
        resolveSupport: { properties: ["documentation", "detail", "additionalTextEdits"] },
      },
    },
    hover: { ...DYNAMIC, contentFormat: MARKUP },
    signatureHelp: {
      ...DYNAMIC,
      signatureInformation: {
        documentationFormat: MARKUP,
        parameterInformation: { labelOffsetSupport: true },
        activeParameterSupport: true,
      },
    },
    declaration: LINKS,
    definition: LINKS,
    typeDefinition: LINKS,
    implementation: LINKS,
    references: DYNAMIC,
    documentSymbol: {
      ...DYNAMIC,
      hierarchicalDocumentSymbolSupport: true,
      symbolKind: upTo<SymbolKind>(26),
    },
    codeAction: {
      ...DYNAMIC,
      codeActionLiteralSupport: {
        codeActionKind: { valueSet: ["", "quickfix", "refactor", "source"] },
      },
      isPreferredSupport: true,
      disabledSupport: true,
      dataSupport: true,
      resolveSupport: { properties: ["edit"] },
    },
    formatting: DYNAMIC,
    rangeFormatting: DYNAMIC,
    rename: DYNAMIC,
    inlayHint: DYNAMIC,
  },
};

export function initializeParams({ root, definition }: Launch): InitializeParams {
  return {
    processId: Deno.pid,
    clientInfo: { name: "Jute" },
    rootPath: root,
    rootUri: toUri(root),
    workspaceFolders: [{ uri: toUri(root), name: baseName(root) }],
    initializationOptions: definition.initializationOptions,
    capabilities: CLIENT,
  };
}
