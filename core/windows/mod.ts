import type { Feature } from "../engine/feature.ts";
import { guide } from "../guide/mod.ts";
import { picker } from "../picker/mod.ts";
import { arrange } from "./arrange.ts";
import { bufferCommands } from "./buffer_commands.ts";
import { layOutFiles } from "./launch.ts";
import { handleMouse } from "./mouse.ts";
import { scrollAlong } from "./scroll_bind.ts";
import { tabCommands } from "./tab_commands.ts";
import { windowCommands } from "./window_commands.ts";
import { windowKeys } from "./window_keys.ts";

const splits: Feature = {
  normal: windowKeys,
  visual: windowKeys,
  commands: windowCommands,
  mouse: handleMouse,
  hooks: {
    started: layOutFiles,
    resized: arrange,
    optionChanged: (state, name) => name === "showtabline" ? arrange(state) : state,
    betweenKeys: scrollAlong,
    settled: scrollAlong,
  },
};

export const windows: readonly Feature[] = [splits, tabCommands, bufferCommands, ...guide, picker];
