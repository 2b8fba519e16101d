import { joinPath } from "../../core/base/path.ts";
import { handle, type Service } from "../../core/engine/service.ts";
import {
  answerAdapter,
  callAdapter,
  type Configuration,
  listProcesses,
  readLaunchFile,
  runAdapter,
} from "../../core/features/debugger/requests.ts";
import { causeOf, tryTo } from "../files/errors.ts";
import { parseLoosely } from "../files/loose_json.ts";
import { readTextFile } from "../files/text_file.ts";
import { IS_WINDOWS } from "../folders.ts";
import { AdapterSession } from "./session.ts";

const SYSTEM = IS_WINDOWS ? "windows" : Deno.build.os === "darwin" ? "osx" : "linux";

async function readConfigurations(folder: string): Promise<Configuration[]> {
  const path = joinPath(folder, ".vscode/launch.json");
  if (!tryTo(() => Deno.statSync(path))) return [];
  try {
    const { configurations = [] } = parseLoosely(await readTextFile(path)) as {
      configurations?: Configuration[];
    };
    if (!Array.isArray(configurations)) throw new Error(`its "configurations" is no list`);
    return configurations.map((each) => ({
      request: "launch",
      ...each,
      ...each[SYSTEM] as object | undefined,
    }));
  } catch (error) {
    throw new Error(`Cannot use ${path}: ${causeOf(error)}`);
  }
}

/** The newest first. */
async function processes(): Promise<{ pid: number; command: string }[]> {
  const [program, ...args] = IS_WINDOWS
    ? ["tasklist", "/fo", "csv", "/nh"]
    : ["ps", "-xo", "pid=,args="];
  const row = IS_WINDOWS
    ? /^"(?<command>[^"]*)","(?<pid>\d+)"/gm
    : /^ *(?<pid>\d+) (?<command>.*)/gm;
  const { stdout } = await new Deno.Command(program, { args }).output();
  return [...new TextDecoder().decode(stdout).matchAll(row)]
    .map(({ groups }) => ({ pid: Number(groups!.pid), command: groups!.command })).reverse();
}

export function startService(): Service {
  const sessions = new Map<number, AdapterSession>();
  return {
    handlers: [
      handle(runAdapter, async (plan, { stream, signal }) => {
        const session = new AdapterSession(plan, stream);
        sessions.set(plan.session, session);
        signal.addEventListener("abort", () => session.end());
        try {
          return { kind: "ended" as const, how: await session.run(signal) };
        } finally {
          session.end().finally(() => sessions.delete(plan.session));
        }
      }),
      handle(
        callAdapter,
        ({ session, command, body }) => sessions.get(session)?.connection?.request(command, body),
      ),
      handle(
        answerAdapter,
        ({ session, seq, command, body, problem }) =>
          sessions.get(session)?.connection?.respond(seq, command, body, problem),
      ),
      handle(readLaunchFile, readConfigurations),
      handle(listProcesses, processes),
    ],
    shutdown: async () =>
      void await Promise.all([...sessions.values()].map((session) => session.end())),
  };
}
