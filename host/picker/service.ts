import { handle, type Service } from "../../core/engine/service.ts";
import { rank } from "../../core/picker/fuzzy.ts";
import { rankLabels } from "../../core/picker/search.ts";

export function startService(): Service {
  return { handlers: [handle(rankLabels, ({ query, labels }) => rank(query, labels))] };
}
