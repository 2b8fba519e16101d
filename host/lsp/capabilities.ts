import type {
  ClientCapabilities,
  CompletionItemKind,
  InitializeParams,
  MarkupKind,
  SymbolKind,
  WorkspaceFolder,
} from "vscode-languageserver-protocol";
import { baseName } from "../../core/base/path.ts";
import { toUri } from "../../core/features/lsp/positions.ts";
import { TOKEN_ROLES } from "../../core/features/lsp/semantic_tokens.ts";
import type { Launch } from "./locate.ts";

const MARKUP: MarkupKind[] = ["markdown", "plaintext"];
const DYNAMIC = { dynamicRegistration: true };
const DIAGNOSTIC_PARTS = { relatedInformation: true, dataSupport: true };
const LINKS = { ...DYNAMIC, linkSupport: true };

const ACTION_KINDS = [
  "",
  "quickfix",
  "refactor",
  "refactor.extract",
  "refactor.inline",
  "refactor.rewrite",
  "source",
  "source.organizeImports",
  "source.fixAll",
];

function upTo<Kind extends number>(last: Kind): { valueSet: Kind[] } {
  return { valueSet: Array.from({ length: last }, (_, index) => index + 1 as Kind) };
}

const CLIENT: ClientCapabilities = {
  general: { positionEncodings: ["utf-16"], markdown: { parser: "marked" } },
  window: {
    workDoneProgress: true,
    showMessage: { messageActionItem: { additionalPropertiesSupport: true } },
    showDocument: { support: true },
  },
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
    semanticTokens: { refreshSupport: true },
    fileOperations: { willRename: true, didRename: true },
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
        codeActionKind: { valueSet: ACTION_KINDS },
      },
      isPreferredSupport: true,
      disabledSupport: true,
      dataSupport: true,
      resolveSupport: { properties: ["edit"] },
    },
    formatting: DYNAMIC,
    rangeFormatting: DYNAMIC,
    rename: { ...DYNAMIC, prepareSupport: true, prepareSupportDefaultBehavior: 1 },
    documentHighlight: DYNAMIC,
    callHierarchy: DYNAMIC,
    semanticTokens: {
      ...DYNAMIC,
      requests: { range: true, full: true },
      tokenTypes: [...TOKEN_ROLES.keys(), "variable"],
      tokenModifiers: [],
      formats: ["relative"],
      augmentsSyntaxTokens: true,
    },
    inlayHint: DYNAMIC,
  },
};

export function workspaceFolder({ root }: Launch): WorkspaceFolder {
  return { uri: toUri(root), name: baseName(root) };
}

export function initializeParams(launch: Launch): InitializeParams {
  const { root, definition } = launch;
  return {
    processId: Deno.pid,
    clientInfo: { name: "Jute" },
    rootPath: root,
    rootUri: toUri(root),
    workspaceFolders: [workspaceFolder(launch)],
    initializationOptions: definition.initializationOptions,
    capabilities: CLIENT,
  };
}
