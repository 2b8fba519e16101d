import { handle, type Service } from "../../core/engine/service.ts";
import { rank } from "../../core/picker/fuzzy.ts";
import { peekFile } from "../../core/picker/preview.ts";
import { rankLabels } from "../../core/picker/search.ts";
import { peek } from "./peek.ts";

export function startService(): Service {
  return {
    handlers: [
      handle(rankLabels, ({ query, labels }) => rank(query, labels)),
      handle(peekFile, ({ path, lines }, { signal }) => peek(path, lines, signal)),
    ],
  };
}
