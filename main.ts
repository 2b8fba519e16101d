import { createState } from "./core/engine/create.ts";
import { Registry } from "./core/engine/registry.ts";
import { messageOf, UserError } from "./core/base/user_error.ts";
import { start } from "./core/workbench/files/start.ts";
import { FIRST_FEATURES } from "./core/first_features.ts";
import { adviseOnMemory } from "./core/base/rope/memory.ts";
import { helpText, parseArguments } from "./host/arguments.ts";
import { readService } from "./host/files/read_service.ts";
import { readTextFile } from "./host/files/text_file.ts";
import { IS_WINDOWS } from "./host/folders.ts";
import { askForHugePages } from "./host/fresh_memory.ts";
import { type Invocation, invocationOf } from "./host/invocation.ts";
import { type Frontend, Loop } from "./host/loop.ts";
import { Paced } from "./host/pacing.ts";
import { printLine } from "./host/report.ts";
import { Documents } from "./host/store/documents.ts";
import { Warnings } from "./host/store/warnings.ts";
import { Screen } from "./tui/mod.ts";
import { VERSION } from "./core/base/version.ts";

/** A process that a signal ends gives 128 plus the signal's number. */
const SIGNAL_STATUS = { SIGHUP: 129, SIGINT: 130, SIGQUIT: 131, SIGTERM: 143, SIGBREAK: 149 };

let loop: Loop | undefined;

function end(signal: keyof typeof SIGNAL_STATUS): void {
  loop?.end("signal", SIGNAL_STATUS[signal]);
}

function survive(event: Event, error: unknown): void {
  if (!loop) return;
  event.preventDefault();
  loop.report(error);
}

/** Run from source, Deno would read every module behind a plain name before the first frame. */
function loadTheRest(): Promise<typeof import("./main_rest.ts")> {
  return import("./main_rest.ts" as string);
}

/** Starts the editor with only what the first frame needs. `main_rest.ts` has all else. */
function run(invocation: Invocation, frontend: Frontend, screen?: Screen): void {
  const { launch, preset } = invocation;
  const world = { ...invocation.world, ...screen?.size() };
  const state = createState(new Registry(FIRST_FEATURES, true), { preset, world });
  const running = loop = new Loop(state, frontend);
  const documents = new Documents(
    launch.folders.state,
    new Warnings(loop.link),
    launch.memories ?? null,
  );
  const secondStage = Promise.withResolvers<void>();
  // Keys matter more than the rest of a large file, and they wait for the second stage.
  const files = readService(secondStage.promise);
  for (const service of [files, documents, screen ?? {}]) loop.serve(service);
  loop.offer({
    config: { load: () => import("./host/config/service.ts") },
    theme: {
      load: () =>
        import("./tui/theme/service.ts").then(({ themeService }) => ({
          startService: () => themeService(launch.folders.config, readTextFile),
        })),
    },
    features: {
      load: () =>
        loadTheRest().then(
          ({ addTheRest }) => ({
            startService: () => addTheRest(running, documents, screen).finally(secondStage.resolve),
          }),
          (error) => running.crash(error),
        ),
      wanted: () => true,
    },
  });
  loop.link.send(start(launch));
}

async function runHeadless(invocation: Invocation): Promise<void> {
  const { Batch, Headless } = await loadTheRest();
  const frontend = invocation.launch.ex === "batch"
    ? new Batch()
    : new Headless(invocation.isReport ? Deno.stdout : Deno.stderr);
  frontend.listen(end);
  run(invocation, frontend);
}

function runInTerminal(invocation: Invocation): void {
  const screen = openScreen();
  const paced = new Paced(screen, () => screen.protect(), (error) => loop?.crash(error));
  run(invocation, paced, screen);
}

function openScreen(): Screen {
  try {
    return new Screen(VERSION, end);
  } catch (error) {
    throw new UserError(messageOf(error));
  }
}

async function main(): Promise<void> {
  const given = parseArguments(Deno.args);
  if (given.flags.has("--help")) return printLine(Deno.stdout, helpText());
  if (given.flags.has("--version")) return printLine(Deno.stdout, `jute ${VERSION}`);
  const hasWildcards = IS_WINDOWS && given.names.some((name) => /[*?]/.test(name ?? ""));
  const invocation = invocationOf(
    hasWildcards
      ? await (await import("./host/windows/wildcards.ts")).withMatchingNames(given)
      : given,
  );
  adviseOnMemory(askForHugePages);
  // These come before the screen's own listeners, which would give the terminal up.
  addEventListener("error", (event) => survive(event, event.error));
  addEventListener("unhandledrejection", (event) => survive(event, event.reason));
  if (invocation.world.headless) await runHeadless(invocation);
  else runInTerminal(invocation);
}

// An exception with this module's top level on the stack would make V8 parse the whole bundle again.
queueMicrotask(() =>
  main().catch((error) => {
    printLine(Deno.stderr, `jute: ${messageOf(error)}`);
    Deno.exit(error instanceof UserError ? 2 : 1);
  })
);
