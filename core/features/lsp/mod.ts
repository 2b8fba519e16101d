import type { State } from "../../engine/state.ts";
import { parentOf } from "../../base/path.ts";
import { BUILT_IN_SERVERS } from "./built_in/mod.ts";
import { configureServer, serverDefinitions } from "./definitions.ts";
import { onFilesMayDiffer, onOpen } from "../../engine/events.ts";
import type { Feature } from "../../engine/feature.ts";
import { serverCommands } from "./commands.ts";
import { decorateProblems, problemCounts, reports } from "./diagnostics.ts";
import { mendImports, tellOfMoves } from "./file_moves.ts";
import { decorateOccurrences, followOccurrences } from "./occurrences.ts";
import { followChoices } from "./prompts.ts";
import { runActionsOnSave } from "./save_actions.ts";
import { decorateTokens, semanticTokens } from "./semantic_tokens.ts";
import { card, cardPopups, closeCardOnKey } from "./hover.ts";
import { decorateHints, inlayHints } from "./inlay_hints.ts";
import { insertKeys, normalKeys, visualKeys } from "./keys.ts";
import { dropStaleQuery } from "./query.ts";
import { attachAtOnce, hasServers, rescan, servers, serverStatus } from "./servers.ts";
import { followSignature, signature, signaturePopups } from "./signature.ts";

const FOLLOWERS: readonly ((state: State, before: State) => State)[] = [
  dropStaleQuery,
  followSignature,
  followChoices,
  followOccurrences,
  inlayHints.follow,
  semanticTokens.follow,
];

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
  dependsOn: [servers, reports, card, signature],
  hooks: {
    ...onOpen(attachAtOnce),
    ...onFilesMayDiffer((state) => rescan(state)),
    BufWritePost: (state, { match = state.buffer.path }) => rescan(state, match && parentOf(match)),
    BufFilePost: attachAtOnce,
    BufWritePre: runActionsOnSave,
    FilesMovePre: mendImports,
    FilesMovePost: tellOfMoves,
    Settled: (state, before) =>
      hasServers(state)
        ? FOLLOWERS.reduce((state, follow) => follow(state, before), closeCardOnKey(state, before))
        : closeCardOnKey(state, before),
  },
  decorate: (state, view) => [
    ...decorateTokens(state, view),
    ...decorateOccurrences(state, view),
    ...decorateProblems(state, view),
    ...decorateHints(view),
  ],
  popups: (state) => [...cardPopups(state), ...signaturePopups(state)],
  status: (state, _, buffer) => [...serverStatus(state, buffer), ...problemCounts(buffer)],
};
