import { handle, type Service } from "../../core/engine/service.ts";
import {
  applyPlan,
  checkPlan,
  listFolder,
  listTrash,
  restoreTrashed,
} from "../../core/features/explorer/requests.ts";
import { binsFor } from "./bins/choice.ts";
import { list } from "./list.ts";
import { reasonOf } from "./transfer.ts";
import { restore, trashed } from "./trash.ts";

function refuse(error: unknown): never {
  throw new Error(reasonOf(error));
}

export function explorerService(): Service {
  let applying: Promise<unknown> = Promise.resolve();
  return {
    handlers: [
      handle(listFolder, (folder) => list(folder).catch(refuse)),
      handle(checkPlan, async (plan) => (await import("./check.ts")).check(plan)),
      handle(applyPlan, (plan) => {
        const outcome = import("./apply.ts").then(({ apply }) => apply(plan));
        applying = outcome;
        return outcome;
      }),
      handle(listTrash, (trash) => trashed(binsFor(trash))),
      handle(restoreTrashed, (item) => restore(item).catch(refuse)),
    ],
    shutdown: async () => void await applying,
  };
}
