/** Writes docs/reference.md from the registries, and docs/server_list.md from the built-in servers. */
import { FEATURES } from "../core/features.ts";
import { writeReference } from "../core/features/help/reference.ts";
import { serverListPage } from "./server_list.ts";

Deno.writeTextFileSync(
  new URL("../docs/reference.md", import.meta.url),
  writeReference(FEATURES).text,
);
Deno.writeTextFileSync(new URL("../docs/server_list.md", import.meta.url), serverListPage());
