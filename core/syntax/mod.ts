import type { Feature } from "../engine/feature.ts";
import { indentGuides } from "./guides.ts";
import { colorSyntax } from "./highlights.ts";
import { markPair } from "./pairs.ts";
import { setup } from "./setup.ts";

export const syntax: readonly Feature[] = [
  setup,
  { decorate: colorSyntax },
  { decorate: indentGuides },
  { decorate: markPair },
];
