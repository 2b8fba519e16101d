import type { Feature } from "./engine/feature.ts";
import { messages } from "./layout/messages.ts";
import { checkedOptions } from "./layout/option_values.ts";
import { cursorInView } from "./layout/reveal.ts";
import { colorscheme } from "./layout/theme/colorscheme.ts";
import { firstFrameConfig } from "./workbench/config/first_look.ts";
import { storedPlaces } from "./workbench/store/places.ts";
import { startTiming } from "./workbench/store/timing.ts";

/**
 * Those of `FEATURES` that decide where and in which colours a file's text first shows, in the same
 * order. All that they import is loaded before the first frame.
 */
export const FIRST_FEATURES: readonly Feature[] = [
  firstFrameConfig,
  startTiming,
  storedPlaces,
  cursorInView,
  checkedOptions,
  colorscheme,
  messages,
];
