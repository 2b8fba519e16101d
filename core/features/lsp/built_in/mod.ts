import type { ServerDefinition } from "../definitions.ts";
import { COMMON_SERVERS } from "./common.ts";
import { OTHER_SERVERS } from "./others.ts";

/** The servers that are used without being configured, in order of preference. */
export const BUILT_IN_SERVERS: Readonly<Record<string, ServerDefinition>> = {
  ...COMMON_SERVERS,
  ...OTHER_SERVERS,
};
