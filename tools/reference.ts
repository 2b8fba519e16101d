/** Writes the pages of the manual that are generated. */
import { FEATURES } from "../core/features.ts";
import { writeReference } from "../core/features/help/reference.ts";
import { serverListPage } from "./server_list.ts";
import { pluginReferencePage } from "./plugin_reference.ts";

Deno.writeTextFileSync(
  new URL("../docs/reference.md", import.meta.url),
  writeReference(FEATURES).text,
);
Deno.writeTextFileSync(new URL("../docs/server_list.md", import.meta.url), serverListPage());
Deno.writeTextFileSync(new URL("../docs/plugin_api.md", import.meta.url), pluginReferencePage());
