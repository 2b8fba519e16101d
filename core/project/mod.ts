import type { Feature } from "../engine/feature.ts";
import { explorer } from "./explorer/mod.ts";
import { finder } from "./finder/mod.ts";
import { grep } from "./grep/mod.ts";
import { pinning } from "./pins/mod.ts";
import { quickfix } from "./quickfix/mod.ts";

export const project: readonly Feature[] = [explorer, finder, grep, quickfix, pinning];
