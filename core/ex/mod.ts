import type { Feature } from "../engine/feature.ts";

export const ex: readonly Feature[] = [];
