import { handle, type Link, type Service } from "../../core/engine/service.ts";
import { launch } from "../../core/engine/launch.ts";
import { baseName, joinPath } from "../../core/base/path.ts";
import { historyChange } from "../../core/workbench/store/history.ts";
import {
  dropJournals,
  findJournals,
  readJournal,
  syncJournals,
} from "../../core/workbench/store/journal_requests.ts";
import { placesChange } from "../../core/workbench/store/places.ts";
import { workspaceChanges } from "../../core/workbench/store/workspace.ts";
import { causeOf, codeOf } from "../files/errors.ts";
import type { Documents } from "./documents.ts";
import { Journals } from "./journals.ts";
import { findLeftovers, prefixFor, readLeftover, SUFFIX } from "./leftovers.ts";
import { hasSeenSecret } from "../../core/workbench/store/secrets.ts";

export function journalFolder({ folder }: Documents): string {
  return joinPath(folder, "journals");
}

/** Keeps the journals, and stores what outlasts the run. It answers at once, so it costs no frame. */
export function storeService(link: Link, documents: Documents): Service {
  const { warnings } = documents;
  const folder = journalFolder(documents);
  const journals = new Journals(folder, (error) => warnings.unwritable(documents.folder, error));
  const handlers = [
    handle(
      findJournals,
      (wanted) => findLeftovers(folder, wanted === "all" ? "" : prefixFor(wanted.path)),
    ),
    handle(readJournal, (name) => readLeftover(folder, name)),
    handle(dropJournals, (names) => names.forEach((name) => dropJournal(folder, name))),
  ];
  if (link.state().world.clean) return { handlers };
  return {
    handlers: [...handlers, handle(syncJournals, () => journals.preserve(link.state()))],
    observe: (state) => journals.observe(state),
    async shutdown(ending): Promise<void> {
      warnings.end();
      const synced = journals.end(ending);
      const state = link.state();
      const { recover, files } = launch.get(state);
      if (!recover || files.length > 0) {
        const texts = hasSeenSecret(state)
          ? []
          : [historyChange(state), ...workspaceChanges(state)];
        for (const change of [placesChange(state), ...texts]) documents.change(change);
      }
      await synced;
    },
  };
}

/** The name may come from a stored file, so it counts only as that of a journal in the folder. */
function dropJournal(folder: string, name: string): void {
  try {
    if (name === baseName(name) && name.endsWith(SUFFIX)) Deno.removeSync(joinPath(folder, name));
  } catch (error) {
    if (codeOf(error) !== "ENOENT") throw new Error(`Cannot delete ${name}: ${causeOf(error)}`);
  }
}
