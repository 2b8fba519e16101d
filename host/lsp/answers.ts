/** Answers those of a server's requests that change nothing in its session. */
import { ErrorCodes, ResponseError } from "vscode-jsonrpc/node";
import type * as lsp from "vscode-languageserver-protocol";
import { isTable } from "../../core/features/lsp/definitions.ts";
import { fromPosition } from "../../core/features/lsp/locations.ts";
import { toPath } from "../../core/features/lsp/positions.ts";
import { choicesOffered, documentOffered } from "../../core/features/lsp/prompts.ts";
import { renameSuggested } from "../../core/features/lsp/rename.ts";
import { workspaceFolder } from "./capabilities.ts";
import type { Document } from "./documents.ts";
import type { Owner } from "./session.ts";

const WARNING = 2;

/** The value at a dotted path such as "python.analysis"; all of them for no path. */
function settingAt(settings: unknown, section: string | undefined): unknown {
  return (section ? section.split(".") : []).reduce(
    (table, key) => isTable(table) && Object.hasOwn(table, key) ? table[key] : null,
    settings,
  );
}

function configuration(
  { launch }: Owner,
  open: readonly Document[],
  { items }: lsp.ConfigurationParams,
): unknown[] {
  const { name, definition: { settings = {} } } = launch;
  // ESLint looks for its library and its working folder from this one.
  const all = name === "eslint"
    ? { workspaceFolder: workspaceFolder(launch), ...settings }
    : settings;
  return items.map(({ section, scopeUri = "" }) => {
    // TypeScript's server asks in this way how to indent the code that it writes.
    const document = section === "formattingOptions"
      ? open.find(({ path }) => path === toPath(scopeUri))
      : undefined;
    return settingAt(all, section) ?? document?.indent ?? null;
  });
}

function choose(owner: Owner, params: lsp.ShowMessageRequestParams): unknown {
  const { launch, log, say, consult } = owner;
  const { message, actions } = params;
  if (!actions?.length) return say(params) ?? null;
  log.note(message);
  return consult((ticket) => choicesOffered({ ticket, server: launch.name, message, actions }));
}

export function answerRequest(
  owner: Owner,
  open: readonly Document[],
  method: string,
  params: unknown,
): unknown {
  const { id, launch, news, say, consult } = owner;
  const show = (document: lsp.ShowDocumentParams): Promise<unknown> =>
    consult((ticket) => documentOffered({ ...document, ticket, server: launch.name }));
  switch (method) {
    case "workspace/configuration":
      return configuration(owner, open, params as lsp.ConfigurationParams);
    case "workspace/workspaceFolders":
      return [workspaceFolder(launch)];
    case "window/showMessageRequest":
      return choose(owner, params as lsp.ShowMessageRequestParams);
    case "window/showDocument":
      return show(params as lsp.ShowDocumentParams);
    case "window/workDoneProgress/create":
      return null;

    // The rest are not in the specification, but their servers take an answer for granted.
    case "_typescript.rename": {
      const { textDocument, position } = params as lsp.TextDocumentPositionParams;
      const spot = { path: toPath(textDocument.uri) ?? "", position: fromPosition(position) };
      news.post(`rename ${id}`, renameSuggested(spot));
      return null;
    }
    case "eslint/openDoc":
      return show({ uri: (params as { url: string }).url, external: true });
    case "eslint/noLibrary":
      say({ type: WARNING, message: "The project has no eslint package; install it there" });
      return {};
    case "eslint/noConfig":
      say({ type: WARNING, message: String((params as { message: unknown }).message) });
      return {};
    case "eslint/probeFailed":
      return null;
    default:
      return new ResponseError(ErrorCodes.MethodNotFound, `Jute does not handle ${method}`);
  }
}
