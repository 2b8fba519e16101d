import { createBuffer } from "./buffer/buffer.ts";
import { IntMap } from "../base/collections/int_map.ts";
import { defaultOptions, type Preset } from "./options/table.ts";
import type { Rope } from "../base/rope/rope.ts";
import { firstNonBlank } from "../base/text/lines.ts";
import { createWindow } from "./window/window.ts";
import type { Registry } from "./registry.ts";
import { NO_REQUESTS } from "./request.ts";
import { NORMAL, type State, type World } from "./state.ts";

export interface Setup {
  /** The first buffer's text. A missing final line break is added. */
  readonly text?: Rope;
  readonly preset?: Preset;
  readonly world?: Partial<World>;
}

const BARE_WORLD: World = {
  rows: 24,
  columns: 80,
  cwd: "/",
  home: "/",
  windows: false,
  headless: true,
  clean: true,
  system: {
    name: "",
    environment: () => ({}),
    memoryInUse: () => 0,
    zoneAt: () => ({ name: "UTC", minutes: 0 }),
  },
  guard: (work) => ({ value: work() }),
};

/** An editor with one window on one unnamed buffer. */
export function createState(registry: Registry, setup: Setup): State {
  const world = { ...BARE_WORLD, ...setup.world };
  const options = defaultOptions(setup.preset ?? "jute");
  const buffer = createBuffer(1, options, setup.text);
  const rect = { row: 0, column: 0, height: Math.max(1, world.rows - 1), width: world.columns };
  const jumps = [{ buffer: buffer.id, line: 0, column: firstNonBlank(buffer.text, 0) }];
  return {
    buffer,
    window: { ...createWindow(1, buffer.id, options, rect), jumps, jumpIndex: 1 },
    otherBuffers: IntMap.empty,
    otherWindows: IntMap.empty,
    mode: NORMAL,
    commandLine: undefined,
    overlay: undefined,
    pending: [],
    typed: { inputs: [], next: 0 },
    typeahead: undefined,
    held: [],
    recording: undefined,
    tasks: undefined,
    failure: undefined,
    requests: NO_REQUESTS,
    outbox: undefined,
    message: undefined,
    options,
    mappings: [],
    fields: [],
    registry,
    world,
    now: 0,
  };
}
