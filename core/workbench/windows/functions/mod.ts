import type { Feature } from "../../../engine/feature.ts";
import { bufferFunctions } from "./buffers.ts";
import { variableFunctions } from "./variables.ts";
import { windowFunctions } from "./windows.ts";

export const layoutFunctions: Feature = {
  id: "layoutFunctions",
  functions: { ...bufferFunctions, ...windowFunctions, ...variableFunctions },
};
