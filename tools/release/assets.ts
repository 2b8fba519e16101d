import { spellingAssets } from "../../host/spelling/assets.ts";
import { syntaxAssets } from "../../syntax/assets.ts";
import { themeAssets } from "../../tui/theme/collection.ts";
import { pluginAssets } from "../../host/plugins/assets.ts";

/** The packages' files that the bundle reads at run time, with their paths in it. */
export function assets(): { readonly source: URL; readonly target: string }[] {
  return [...syntaxAssets(), ...themeAssets(), ...spellingAssets(), ...pluginAssets()];
}
