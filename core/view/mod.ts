import type { Feature } from "../engine/feature.ts";

export const view: readonly Feature[] = [];
