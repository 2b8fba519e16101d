import { findProgram } from "../host/programs.ts";

/** Set by `.ci/run`, which installs every program that a test needs. */
const ALL_ARE_INSTALLED = Deno.env.get("JUTE_TEST_ALL") === "1";

/** Options for a test that is skipped without these programs. Under `.ci/run` it fails instead. */
export function needs(...names) {
  const missing = names.some((name) => !findProgram(name));
  return { ignore: Deno.build.os === "windows" || (missing && !ALL_ARE_INSTALLED) };
}
