import type { Feature } from "../engine/feature.ts";

export const project: readonly Feature[] = [];
