import type { Feature } from "../engine/feature.ts";
import { exPrompt } from "./prompt.ts";

export const ex: readonly Feature[] = [exPrompt];
