/** Where the English dictionary is. */

/** In a build, this module is part of a bundle, and what it needs lies beside that. */
export const BUNDLED = import.meta.url.endsWith(".js");

function sourceOf(ending: string): URL {
  return new URL(`index.${ending}`, import.meta.resolve("dictionary-en"));
}

export function englishFile(ending: string): URL {
  return BUNDLED ? new URL(`./spell/en_US.${ending}`, import.meta.url) : sourceOf(ending);
}

/** The files that a build copies, with their paths in it. */
export function spellingAssets(): { readonly source: URL; readonly target: string }[] {
  return ["aff", "dic"].map((ending) => ({
    source: sourceOf(ending),
    target: `spell/en_US.${ending}`,
  }));
}
