import type { Feature } from "../engine/feature.ts";

export const help: readonly Feature[] = [];
