import { handle, type Service } from "../../core/engine/service.ts";
import { rank } from "../../core/workbench/picker/fuzzy.ts";
import { peekFile } from "../../core/workbench/picker/preview.ts";
import { rankLabels } from "../../core/workbench/picker/search.ts";
import { peek } from "./peek.ts";

export function startService(): Service {
  return {
    handlers: [
      handle(rankLabels, ({ query, labels }) => rank(query, labels)),
      handle(peekFile, ({ path, lines }, { signal }) => peek(path, lines, signal)),
    ],
  };
}
