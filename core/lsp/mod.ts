import type { Feature } from "../engine/feature.ts";

export const lsp: readonly Feature[] = [];
