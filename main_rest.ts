/** The parts that the first frame does not need. `main.ts` loads them right behind it. */
import { registry } from "./core/editor.ts";
import { awaitFeatures, completeFeatures } from "./core/engine/late_features.ts";
import { handle, type Service } from "./core/engine/service.ts";
import type { State } from "./core/engine/state.ts";
import { wantsSigns } from "./core/features/git/signs.ts";
import { wantsServers } from "./core/features/lsp/wanted.ts";
import { startService as editorConfigService } from "./host/editor_config/service.ts";
import { startService as presenceService } from "./host/files/presence.ts";
import { writeService } from "./host/files/write_service.ts";
import { prepareLastWords } from "./host/last_words.ts";
import { memoryService } from "./host/memory.ts";
import type { Loop } from "./host/loop.ts";
import type { ServiceTable } from "./host/services.ts";
import type { Documents } from "./host/store/documents.ts";
import { journalFolder, storeService } from "./host/store/service.ts";
import { startService as syntaxService } from "./syntax/service.ts";
import { InputReader } from "./tui/input/reader.ts";
import type { Screen } from "./tui/mod.ts";

export { Batch } from "./host/batch.ts";
export { Headless } from "./host/headless.ts";

/** Each is loaded when it is first needed. The key is the start of its requests' names. */
function services({ world }: State): ServiceTable {
  return {
    abilities: { load: () => import("./tui/health.ts") },
    browser: { load: () => import("./host/browser/service.ts") },
    clipboard: { load: () => import("./host/clipboard/service.ts") },
    completion: { load: () => import("./host/completion/service.ts") },
    debug: { load: () => import("./host/debug/service.ts") },
    diff: { load: () => import("./host/diff/service.ts") },
    format: { load: () => import("./host/format/service.ts") },
    git: { load: () => import("./host/git/service.ts"), wanted: wantsSigns },
    grammars: { load: () => import("./syntax/health.ts") },
    health: { load: () => import("./host/health/service.ts") },
    help: { load: () => import("./host/help/service.ts") },
    jobs: { load: () => import("./host/jobs/service.ts") },
    lsp: { load: () => import("./host/lsp/service.ts"), wanted: wantsServers },
    names: { load: () => import("./host/names/service.ts") },
    picker: { load: () => import("./host/picker/service.ts") },
    plugins: { load: () => import("./host/plugins/service.ts") },
    presence: {
      load: () => Promise.resolve({ startService: presenceService }),
      wanted: () => !world.clean,
    },
    project: { load: () => import("./host/project/service.ts") },
    pty: { load: () => import("./host/pty/service.ts") },
    script: { load: () => import("./host/script/service.ts") },
    shell: { load: () => import("./host/shell/service.ts") },
    spelling: { load: () => import("./host/spelling/service.ts") },
    tasks: { load: () => import("./host/tasks/service.ts") },
    tags: { load: () => import("./host/tags/service.ts") },
    watch: { load: () => import("./host/files/watch.ts"), wanted: () => !world.headless },
  };
}

/** Gives the running editor all its features and services, and then its keys. */
export async function addTheRest(
  loop: Loop,
  documents: Documents,
  screen: Screen | undefined,
): Promise<Service> {
  const { link } = loop;
  // Saving and the journal are never loaded later, when an upgrade may have replaced their files.
  loop.serve(writeService());
  loop.serve(storeService(link, documents));
  loop.serve(memoryService(link));
  // Each file that is opened asks these two, and keys wait for their answers.
  loop.serve(await syntaxService(link));
  loop.serve(editorConfigService());
  prepareLastWords(screen?.leavingSequence(), journalFolder(documents));
  loop.offer(services(link.state()));
  link.send(completeFeatures(registry));
  screen?.listen(link, new InputReader(link, screen.display.timings), (error) => loop.crash(error));
  return { handlers: [handle(awaitFeatures, () => {})] };
}
