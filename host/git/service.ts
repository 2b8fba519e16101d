import { handle, type Link, type Service } from "../../core/engine/service.ts";
import type { FileImage } from "../../core/workbench/files/requests.ts";
import {
  blameLines,
  type Changes,
  type Draft,
  findChanges,
  readPatch,
  readStatus,
  readVersion,
  stageChanges,
  stageWholeFiles,
  unstageChanges,
} from "../../core/features/git/requests.ts";
import {
  makeCommit,
  readCommit,
  readCommitStart,
  readLog,
  readOldFile,
  startCommit,
} from "../../core/features/git/history_requests.ts";
import { checkedOut, readBase, whyOpaque } from "./bases.ts";
import { blame } from "./blame.ts";
import { commit, start } from "./commit.ts";
import { decodeBlob, hunksBetween, readBlob } from "./index_file.ts";
import { checkRevision, commitStart, log, oldFile, showCommit } from "./log.ts";
import { requireTrackedPath } from "./repository.ts";
import { stage } from "./stage.ts";
import { patch, stageFiles, status } from "./status.ts";
import { unstage } from "./unstage.ts";
import { Watcher } from "./watcher.ts";

export function startService(link: Link): Service {
  const watcher = link.state().world.headless ? undefined : new Watcher(link);
  const hurry = (): void => watcher?.hurry();
  return {
    handlers: [
      handle(findChanges, (draft, { signal }) => changesOf(draft, signal)),
      handle(stageChanges, (asked, { signal }) => stage(asked, signal).finally(hurry)),
      handle(unstageChanges, (asked, { signal }) => unstage(asked, signal).finally(hurry)),
      handle(stageWholeFiles, (asked) => stageFiles(asked).finally(hurry)),
      handle(startCommit, ({ path, amend }, { signal }) => start(path, amend, signal)),
      handle(makeCommit, (asked, { signal }) => commit(asked, link, signal).finally(hurry)),
      handle(readLog, (scope, { signal }) => log(scope, signal)),
      handle(readCommitStart, (entry, { signal }) => commitStart(entry, signal)),
      handle(readCommit, (asked, { signal }) => showCommit(asked, signal)),
      handle(readOldFile, oldFile),
      handle(readVersion, (asked) => versionOf(asked, asked.revision)),
      handle(blameLines, (asked, { signal }) => blame(asked, signal)),
      handle(readStatus, (path, { signal }) => status(path, signal)),
      handle(readPatch, (entry, { signal }) => patch(entry, signal)),
    ],
    observe: (state) => watcher?.observe(state),
    shutdown: () => watcher?.stop(),
  };
}

async function changesOf(draft: Draft, signal: AbortSignal): Promise<Changes> {
  const { path, image } = draft;
  const stored = await readBase(requireTrackedPath(path), image.format.fileencoding);
  if (!stored) return { base: undefined, hunks: [] };
  const obstacle = whyOpaque(stored);
  if (obstacle) throw new Error(obstacle);
  const base = checkedOut(stored, image.text);
  return { base, hunks: await hunksBetween(base, image, signal) };
}

async function versionOf(draft: Draft, revision: string): Promise<FileImage> {
  const place = requireTrackedPath(draft.path);
  const { fileencoding } = draft.image.format;
  checkRevision(revision);
  if (revision !== "") {
    return decodeBlob(await readBlob(place.root, `${revision}:${place.name}`), fileencoding);
  }
  const base = await readBase(place, fileencoding);
  if (!base) throw new Error("Git does not track this file");
  if (base.filter !== undefined) throw new Error(whyOpaque(base));
  return checkedOut(base, draft.image.text);
}
