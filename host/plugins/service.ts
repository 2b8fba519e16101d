import { launch } from "../../core/engine/launch.ts";
import { handle, type Link, type Service } from "../../core/engine/service.ts";
import {
  answerCall,
  fetchPlugin,
  findPlugins,
  invokeHandler,
  invokeHandlers,
  readLock,
  removePlugin,
  runPlugin,
  settlePlugin,
  writePlugin,
} from "../../core/features/plugins/requests.ts";
import { foldersIn, readPlugin } from "./folders.ts";
import { Installer } from "./installer.ts";
import { PluginProcess } from "./process.ts";
import { writeTemplate } from "./template.ts";
import { trashFolder } from "../../core/features/explorer/trash.ts";

const GATHER_MILLISECONDS = 1000;

export function startService(link: Link): Service {
  const running = new Map<number, PluginProcess>();
  const installer = new Installer(
    launch.get(link.state()).folders.config,
    trashFolder(link.state()),
  );
  return {
    handlers: [
      handle(
        findPlugins,
        ({ homes, folders }) =>
          Promise.all([...new Set([...folders, ...homes.flatMap(foldersIn)])].map(readPlugin)),
      ),
      handle(runPlugin, async (launching, { stream, signal }) => {
        const plugin = new PluginProcess(launching, stream);
        running.set(launching.run, plugin);
        signal.addEventListener("abort", () => plugin.kill());
        const why = await plugin.ended;
        running.delete(launching.run);
        return { kind: "ended" as const, why };
      }),
      handle(
        invokeHandler,
        (invocation, { signal }) => running.get(invocation.run)?.invoke(invocation, signal),
      ),
      handle(invokeHandlers, (invocations, { signal }) => {
        const late = new Promise<void>((end) => setTimeout(end, GATHER_MILLISECONDS));
        return Promise.all(
          invocations.map((each) =>
            Promise.race([running.get(each.run)?.invoke(each, signal).catch(() => {}), late])
          ),
        );
      }),
      handle(
        answerCall,
        ({ run, ...answer }) => running.get(run)?.send({ kind: "answer", ...answer }),
      ),
      handle(readLock, () => installer.lock()),
      handle(fetchPlugin, (wanted, { signal }) => installer.fetch(wanted, signal)),
      handle(settlePlugin, ({ fetched, keeps }) => installer.settle(fetched, keeps)),
      handle(removePlugin, ({ name, folder }) => installer.remove(name, folder)),
      handle(writePlugin, writeTemplate),
    ],
    shutdown: () => running.forEach((plugin) => plugin.kill()),
  };
}
