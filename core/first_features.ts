import { firstLook } from "./config/first_look.ts";
import type { Feature } from "./engine/feature.ts";
import { places } from "./store/places.ts";
import { startTiming } from "./store/timing.ts";
import { messages } from "./view/messages.ts";
import { checkedOptions } from "./view/option_values.ts";
import { revealing } from "./view/reveal.ts";
import { colorscheme } from "./view/theme/colorscheme.ts";

/**
 * Those of `FEATURES` that decide where and in which colours a file's text first shows, in the same
 * order. All that they import is loaded before the first frame.
 */
export const FIRST_FEATURES: readonly Feature[] = [
  firstLook,
  startTiming,
  places,
  revealing,
  checkedOptions,
  colorscheme,
  messages,
];
