import { runJute } from "./process.ts";

export const HOME = "~/.config/jute/plugins";

/** The files of a plugin whose default export has this body. */
export function plugin(name, body, manifest = undefined, home = HOME) {
  const source =
    `import type { Jute } from "jute";\nexport default async function (jute: Jute) {\n${body}\n}\n`;
  return {
    [`${home}/${name}/mod.ts`]: source,
    ...manifest && { [`${home}/${name}/plugin.toml`]: manifest },
  };
}

/** Types keys without a terminal, and gives all that was printed. */
export async function typed(sandbox, keys, ...args) {
  sandbox.write("~/keys", keys);
  const { stdout, stderr } = await runJute(sandbox, [
    "--headless",
    "-s",
    sandbox.path("~/keys"),
    ...args,
  ]);
  return stdout + stderr;
}
