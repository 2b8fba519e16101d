const SOURCE = "../../core/features/plugins/api.ts";
const IN_BUNDLE = "jute.d.ts";

/** The types that a plugin imports as "jute". */
export const API_TYPES = new URL(
  import.meta.url.endsWith(".js") ? IN_BUNDLE : SOURCE,
  import.meta.url,
);

export function pluginAssets(): { readonly source: URL; readonly target: string }[] {
  return [{ source: API_TYPES, target: IN_BUNDLE }];
}
