import type { Feature } from "../engine/feature.ts";
import { warnings } from "./warning.ts";

export const store: readonly Feature[] = [warnings];
