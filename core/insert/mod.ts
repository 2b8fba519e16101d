import type { Feature } from "../engine/feature.ts";

export const insert: readonly Feature[] = [];
