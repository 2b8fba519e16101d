import type { Feature } from "../engine/feature.ts";
import { extras } from "./extras.ts";
import { messages } from "./messages.ts";
import { followCursor, revealCursor } from "./reveal.ts";
import { decorateSelection } from "./selection.ts";
import { terminal } from "./terminal.ts";
import { colorscheme } from "./theme/colorscheme.ts";

export const view: readonly Feature[] = [
  { decorate: decorateSelection, hooks: { betweenKeys: followCursor, settled: revealCursor } },
  colorscheme,
  messages,
  extras,
  terminal,
];
