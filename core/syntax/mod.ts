import type { Feature } from "../engine/feature.ts";

export const syntax: readonly Feature[] = [];
