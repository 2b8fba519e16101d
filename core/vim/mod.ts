import type { Feature } from "../engine/feature.ts";

export const vim: readonly Feature[] = [];
