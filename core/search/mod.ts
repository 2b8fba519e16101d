import type { Feature } from "../engine/feature.ts";

export const search: readonly Feature[] = [];
