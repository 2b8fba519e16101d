import type { Feature } from "../../engine/feature.ts";
import { screenMotions } from "./motions.ts";
import { handleMouse } from "./mouse.ts";
import { scrollKeys } from "./scrolling.ts";
import { decorateSelection } from "./selection.ts";
import { sidewaysKeys } from "./sideways.ts";

const keys = { ...scrollKeys, ...sidewaysKeys };

export const screenKeys: Feature = {
  id: "screenKeys",
  motions: screenMotions,
  normal: keys,
  visual: keys,
  mouse: handleMouse,
  decorate: decorateSelection,
};
