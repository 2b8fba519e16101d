import type { Feature } from "../../engine/feature.ts";
import { indentGuides } from "./guides.ts";
import { colorSyntax } from "./highlights.ts";
import { markPair } from "./pairs.ts";

export const syntaxColors: Feature = { id: "syntaxColors", decorate: colorSyntax };
export const guides: Feature = { id: "guides", decorate: indentGuides };
export const matchingPair: Feature = { id: "matchingPair", decorate: markPair };
