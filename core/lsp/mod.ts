import { completion } from "../completion/mod.ts";
import { filePaths } from "../completion/paths.ts";
import { bufferWords } from "../completion/words.ts";
import type { Feature } from "../engine/feature.ts";
import { userSnippets } from "../snippets/library.ts";
import { snippets } from "../snippets/mod.ts";
import { serverCommands } from "./commands.ts";
import { serverCompletions } from "./completions.ts";
import { decorateProblems, problemCounts } from "./diagnostics.ts";
import { formatOnSave } from "./format.ts";
import { cardPopups, closeCardOnKey } from "./hover.ts";
import { decorateHints, followHints } from "./inlay_hints.ts";
import { insertKeys, normalKeys, visualKeys } from "./keys.ts";
import { dropStaleQuery } from "./query.ts";
import { attachAtOnce, serverStatus } from "./servers.ts";
import { followSignature, signaturePopups } from "./signature.ts";

const client: Feature = {
  normal: normalKeys,
  visual: visualKeys,
  insert: insertKeys,
  commands: serverCommands,
  hooks: {
    opened: attachAtOnce,
    renamed: attachAtOnce,
    writing: formatOnSave,
    settled: (state, before) =>
      followHints(followSignature(closeCardOnKey(dropStaleQuery(state), before), before)),
  },
  decorate: (state, view) => [...decorateProblems(state, view), ...decorateHints(view)],
  popups: (state) => [...cardPopups(state), ...signaturePopups(state)],
  status: (state, _, buffer) => [...serverStatus(state, buffer), ...problemCounts(buffer)],
};

/** A chosen completion takes Tab from a snippet, and follows the edits of its mirrors. */
export const lsp: readonly Feature[] = [
  client,
  snippets,
  completion([userSnippets, serverCompletions, filePaths, bufferWords]),
];
