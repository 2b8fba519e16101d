import { type Ending, handle, type Service } from "../../core/engine/service.ts";
import { findFiles } from "../../core/features/finder/requests.ts";
import { grepFiles } from "../../core/features/grep/requests.ts";
import { explorerService } from "../explorer/service.ts";
import { find } from "./find.ts";
import { runGrep } from "./grep.ts";
import { Scanner } from "./scanner.ts";
import { Trees } from "./trees.ts";

export function startService(): Service {
  const [trees, scanner, explorer] = [new Trees(), new Scanner(), explorerService()];
  return {
    handlers: [
      ...explorer.handlers ?? [],
      handle(findFiles, (query, call) => find(trees.listing(query), query, call)),
      handle(grepFiles, (grep, call) => runGrep(grep, trees, scanner, call)),
    ],
    async shutdown(ending: Ending): Promise<void> {
      trees.stop();
      scanner.stop();
      await explorer.shutdown?.(ending);
    },
  };
}
