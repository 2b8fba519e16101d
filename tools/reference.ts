/** Writes docs/reference.md from the registries. */
import { FEATURES } from "../core/features.ts";
import { writeReference } from "../core/features/help/reference.ts";

Deno.writeTextFileSync(
  new URL("../docs/reference.md", import.meta.url),
  writeReference(FEATURES).text,
);
