/** What a launcher sets in the environment for Deno, and for nothing that Jute starts. */

/** Without the second, Deno puts a `node` of its own on the PATH of a system that has none. */
export const DENO_SETTINGS: Readonly<Record<string, string>> = {
  DENO_NO_UPDATE_CHECK: "1",
  DENO_DISABLE_NODE_SHIM: "1",
};

/** The user's value of each is saved as `JUTE_NAME`, behind a colon if there is one. */
export const BORROWED: readonly string[] = ["DENO_DIR", ...Object.keys(DENO_SETTINGS)];
