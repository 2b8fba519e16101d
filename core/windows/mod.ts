import type { Feature } from "../engine/feature.ts";
import { picker } from "../picker/mod.ts";
import { arrange } from "./arrange.ts";

const layout: Feature = {
  hooks: {
    resized: arrange,
    optionChanged: (state, name) => name === "showtabline" ? arrange(state) : state,
  },
};

export const windows: readonly Feature[] = [layout, picker];
