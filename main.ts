import { createEditor } from "./core/editor.ts";
import { messageOf, UserError } from "./core/engine/user_error.ts";
import { start } from "./core/files/start.ts";
import { wantsSigns } from "./core/git/signs.ts";
import { wantsServers } from "./core/lsp/wanted.ts";
import { helpText, parseArguments } from "./host/arguments.ts";
import { fileService } from "./host/files/service.ts";
import { Headless } from "./host/headless.ts";
import { type Invocation, invocationOf } from "./host/invocation.ts";
import { Loop } from "./host/loop.ts";
import { Paced } from "./host/pacing.ts";
import { printLine } from "./host/report.ts";
import type { ServiceTable } from "./host/services.ts";
import { storeService } from "./host/store/service.ts";
import { Screen } from "./tui/mod.ts";

const VERSION = "0.1.0";

/** A process that a signal ends gives 128 plus the signal's number. */
const SIGNAL_STATUS = { SIGHUP: 129, SIGINT: 130, SIGQUIT: 131, SIGTERM: 143, SIGBREAK: 149 };

/** Each is loaded when it is first needed. The key is the start of its requests' names. */
function services({ launch, world }: Invocation): ServiceTable {
  return {
    abilities: { load: () => import("./tui/health.ts") },
    clipboard: { load: () => import("./host/clipboard/service.ts") },
    completion: { load: () => import("./host/completion/service.ts") },
    config: { load: () => import("./host/config/service.ts") },
    diff: { load: () => import("./host/diff/service.ts") },
    git: { load: () => import("./host/git/service.ts"), wanted: wantsSigns },
    grammars: { load: () => import("./syntax/health.ts") },
    health: { load: () => import("./host/health/service.ts") },
    help: { load: () => import("./host/help/service.ts") },
    lsp: { load: () => import("./host/lsp/service.ts"), wanted: wantsServers },
    picker: { load: () => import("./host/picker/service.ts") },
    presence: { load: () => import("./host/files/presence.ts"), wanted: () => !world.clean },
    project: { load: () => import("./host/project/service.ts") },
    shell: { load: () => import("./host/shell/service.ts") },
    syntax: {
      load: () => import("./syntax/service.ts"),
      wanted: ({ options, buffer }) => options.syntaxcolors && buffer.options.filetype !== "",
    },
    theme: {
      load: () =>
        import("./tui/theme/service.ts").then(({ themeService }) => ({
          startService: () => themeService(launch.folders.config),
        })),
    },
    watch: { load: () => import("./host/files/watch.ts"), wanted: () => !world.headless },
  };
}

function headlessLoop(invocation: Invocation): Loop {
  const frontend = new Headless(invocation.isReport ? Deno.stdout : Deno.stderr);
  const loop = new Loop(createEditor(invocation), frontend, services(invocation));
  frontend.listen((signal) => loop.end("signal", SIGNAL_STATUS[signal]));
  return loop;
}

function terminalLoop(invocation: Invocation): Loop {
  const screen = openScreen();
  const crash = (error: unknown): void =>
    void loop.end("crash", 1, () => printLine(Deno.stderr, `jute: ${messageOf(error)}`));
  const listen = (): void =>
    void screen.listen(loop.link, (signal) => loop.end("signal", SIGNAL_STATUS[signal]))
      .catch(crash);
  const state = createEditor({ ...invocation, world: { ...invocation.world, ...screen.size() } });
  const loop = new Loop(state, new Paced(screen, listen, crash), services(invocation));
  loop.serve(screen);
  return loop;
}

function openScreen(): Screen {
  try {
    return new Screen(VERSION);
  } catch (error) {
    throw new UserError(messageOf(error));
  }
}

function main(): void {
  const given = parseArguments(Deno.args);
  if (given.flags.has("--help")) return printLine(Deno.stdout, helpText());
  if (given.flags.has("--version")) return printLine(Deno.stdout, `jute ${VERSION}`);
  const invocation = invocationOf(given);
  // These come before the screen's own listeners, which would give the terminal up.
  addEventListener("error", (event) => survive(event, event.error));
  addEventListener("unhandledrejection", (event) => survive(event, event.reason));
  const loop = invocation.world.headless ? headlessLoop(invocation) : terminalLoop(invocation);
  const survive = (event: Event, error: unknown): void => {
    event.preventDefault();
    loop.report(error);
  };
  loop.serve(fileService());
  loop.serve(storeService(loop.link, invocation.launch.folders.state));
  loop.link.send(start(invocation.launch));
}

// An exception with this module's top level on the stack would make V8 parse the whole bundle again.
queueMicrotask(() => {
  try {
    main();
  } catch (error) {
    printLine(Deno.stderr, `jute: ${messageOf(error)}`);
    Deno.exit(error instanceof UserError ? 2 : 1);
  }
});
