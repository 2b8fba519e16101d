import type { Feature } from "../../../engine/feature.ts";
import { bufferFunctions } from "./buffers.ts";
import { variableFunctions } from "./variables.ts";
import { windowFunctions } from "./windows.ts";
import { recentFiles } from "../../workspace/recent_files.ts";
import { borderFunctions } from "./borders.ts";

export const layoutFunctions: Feature = {
  id: "layoutFunctions",
  functions: { ...bufferFunctions, ...windowFunctions, ...borderFunctions, ...variableFunctions },
  variables: {
    oldfiles: {
      help: "The files that were edited lately",
      get: recentFiles.get,
    },
  },
};
