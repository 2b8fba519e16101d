import { parentOf } from "../../base/path.ts";
import { BUILT_IN_SERVERS, configureServer, serverDefinitions } from "./definitions.ts";
import { onFilesMayDiffer, onOpen } from "../../engine/events.ts";
import type { Feature } from "../../engine/feature.ts";
import { serverCommands } from "./commands.ts";
import { decorateProblems, problemCounts } from "./diagnostics.ts";
import { formatOnSave } from "./format.ts";
import { cardPopups, closeCardOnKey } from "./hover.ts";
import { decorateHints, followHints } from "./inlay_hints.ts";
import { insertKeys, normalKeys, visualKeys } from "./keys.ts";
import { dropStaleQuery } from "./query.ts";
import { attachAtOnce, rescan, serverStatus } from "./servers.ts";
import { followSignature, signaturePopups } from "./signature.ts";

export const languageServers: Feature = {
  id: "languageServers",
  config: {
    servers: {
      apply: configureServer,
      reset: (state) => serverDefinitions.set(state, BUILT_IN_SERVERS),
    },
  },
  normal: normalKeys,
  visual: visualKeys,
  insert: insertKeys,
  commands: serverCommands,
  hooks: {
    ...onOpen(attachAtOnce),
    ...onFilesMayDiffer((state) => rescan(state)),
    BufWritePost: (state, { match = state.buffer.path }) => rescan(state, match && parentOf(match)),
    BufFilePost: attachAtOnce,
    BufWritePre: formatOnSave,
    Settled: (state, before) =>
      followHints(followSignature(closeCardOnKey(dropStaleQuery(state), before), before)),
  },
  decorate: (state, view) => [...decorateProblems(state, view), ...decorateHints(view)],
  popups: (state) => [...cardPopups(state), ...signaturePopups(state)],
  status: (state, _, buffer) => [...serverStatus(state, buffer), ...problemCounts(buffer)],
};
