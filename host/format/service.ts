import { handle, type Link, type Service } from "../../core/engine/service.ts";
import { findFormatter, runFormatter } from "../../core/features/formatting/requests.ts";
import { IS_WINDOWS } from "../folders.ts";
import { collect } from "../shell/process.ts";
import { locateFormatter } from "./locate.ts";

export function startService(link: Link): Service {
  return {
    handlers: [
      handle(findFormatter, (search) => locateFormatter(link.state(), search)),
      handle(runFormatter, ({ program, args, cwd, input }, { signal }) => {
        const streams = { stdin: "piped", stdout: "piped", stderr: "piped" } as const;
        // The text goes as UTF-8, whatever the locale says.
        const env = { NO_COLOR: "1", PYTHONUTF8: "1" };
        const options = { args: [...args], cwd, env, ...streams, detached: !IS_WINDOWS };
        return collect(new Deno.Command(program, options).spawn(), input, signal);
      }),
    ],
  };
}
