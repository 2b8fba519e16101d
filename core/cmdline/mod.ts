import type { Feature } from "../engine/feature.ts";

export const commandLine: readonly Feature[] = [];
