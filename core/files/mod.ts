import type { Feature } from "../engine/feature.ts";

export const files: readonly Feature[] = [];
