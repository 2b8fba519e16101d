import type { Feature } from "../../engine/feature.ts";
import { foldCommands } from "./commands.ts";
import { foldMotions } from "./motions.ts";

export const folding: Feature = { ...foldCommands, id: "folding", motions: foldMotions };
