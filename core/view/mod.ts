import type { Feature } from "../engine/feature.ts";
import { extras } from "./extras.ts";
import { messages } from "./messages.ts";
import { screenMotions } from "./motions.ts";
import { handleMouse } from "./mouse.ts";
import { checkedOptions } from "./option_values.ts";
import { revealing } from "./reveal.ts";
import { scrollKeys } from "./scrolling.ts";
import { decorateSelection } from "./selection.ts";
import { sidewaysKeys } from "./sideways.ts";
import { terminal } from "./terminal.ts";
import { colorscheme } from "./theme/colorscheme.ts";

const keys = { ...scrollKeys, ...sidewaysKeys };

export const view: readonly Feature[] = [
  {
    motions: screenMotions,
    normal: keys,
    visual: keys,
    mouse: handleMouse,
    decorate: decorateSelection,
  },
  revealing,
  checkedOptions,
  colorscheme,
  messages,
  extras,
  terminal,
];
