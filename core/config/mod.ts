import type { Feature } from "../engine/feature.ts";

export const config: readonly Feature[] = [];
