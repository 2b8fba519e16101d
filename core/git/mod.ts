import type { Feature } from "../engine/feature.ts";

export const git: readonly Feature[] = [];
