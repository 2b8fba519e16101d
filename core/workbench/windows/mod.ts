import type { Feature } from "../../engine/feature.ts";
import { arrange } from "../../layout/windows/arrange.ts";
import { followSizes } from "./size_options.ts";
import { layOutFiles } from "./launch.ts";
import { handleMouse } from "./mouse.ts";
import { leader, scrollAlong } from "./scroll_bind.ts";
import { windowCommands } from "./window_commands.ts";
import { windowKeys } from "./window_keys.ts";
import { windowOption } from "../../engine/dependency.ts";

export const splits: Feature = {
  id: "splits",
  dependsOn: [windowOption("scrollbind"), windowOption("cursorbind"), leader],
  normal: windowKeys,
  visual: windowKeys,
  commands: windowCommands,
  mouse: handleMouse,
  hooks: {
    ArgumentsOpened: layOutFiles,
    VimResized: arrange,
    OptionSet: followSizes,
    BetweenKeys: scrollAlong,
    Settled: scrollAlong,
  },
};
