import { handle, type Service } from "../../core/engine/service.ts";
import { findFiles } from "../../core/project/finder/requests.ts";
import { grepFiles } from "../../core/project/grep/requests.ts";
import { find } from "./find.ts";
import { runGrep } from "./grep.ts";
import { Scanner } from "./scanner.ts";
import { Trees } from "./trees.ts";

export function startService(): Service {
  const [trees, scanner] = [new Trees(), new Scanner()];
  return {
    handlers: [
      handle(findFiles, (query, call) => find(trees.listing(query), query, call)),
      handle(grepFiles, (grep, call) => runGrep(grep, trees, scanner, call)),
    ],
    shutdown(): void {
      trees.stop();
      scanner.stop();
    },
  };
}
