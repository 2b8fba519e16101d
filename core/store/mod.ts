import type { Feature } from "../engine/feature.ts";

export const store: readonly Feature[] = [];
