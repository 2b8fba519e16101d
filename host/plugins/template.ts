/** What `:plugin new` writes. */
import { baseName, joinPath } from "../../core/base/path.ts";
import { API_VERSION } from "../../core/features/plugins/manifest.ts";
import { API_TYPES } from "./assets.ts";
import { isThere } from "./folders.ts";

function filesFor(name: string): Record<string, string> {
  const command =
    name.replace(/(?:^[^a-z]*|[^a-z\d]+)(.?)/gi, (_, next: string) => next.toUpperCase()) ||
    "Greet";
  return {
    "mod.ts": `import type { Jute } from "jute";

export default function (jute: Jute): void {
  jute.command("${command}", async ({ argument }) => {
    const text = await jute.read();
    const start = { line: 0, column: 0 };
    await jute.edit(text, [{ from: start, to: start, text: \`Hello, \${argument || "world"}!\\n\` }]);
  }, { help: "Put a greeting at the top" });
}
`,
    "plugin.toml": `name = "${name}"
api = ${API_VERSION}

# [permissions]
# read = ["."]
# run = ["git"]

# [activate]
# commands = ["${command}"]
`,
    "deno.json":
      `{\n  "imports": { "jute": "./jute.d.ts" },\n  "tasks": { "test": "deno test -A" },\n  "fmt": { "lineWidth": 100 }\n}\n`,
    "jute.d.ts": Deno.readTextFileSync(API_TYPES),
    "mod_test.ts":
      `/** \`deno task test\` runs it. JUTE_COMMAND names the editor, if that is not \`jute\`. */
const [program, ...start] = (Deno.env.get("JUTE_COMMAND") ?? "jute").split(" ");

/** What a file holds after the editor has run a command on it, with this plugin alone. */
async function after(command: string, text: string): Promise<string> {
  const file = await Deno.makeTempFile();
  try {
    await Deno.writeTextFile(file, text);
    const flags = ["--clean", "--headless", "--plugin", import.meta.dirname!];
    const args = [...start, ...flags, "-c", command, "-c", "wq", file];
    const { success, stderr } = await new Deno.Command(program, { args }).output();
    if (!success) throw new Error(new TextDecoder().decode(stderr));
    return await Deno.readTextFile(file);
  } finally {
    await Deno.remove(file);
  }
}

Deno.test(":${command} puts a greeting at the top", async () => {
  const text = await after("${command} you", "one\\n");
  if (text !== "Hello, you!\\none\\n") throw new Error(\`Got \${JSON.stringify(text)}\`);
});
`,
  };
}

export async function writeTemplate(folder: string): Promise<void> {
  if (isThere(folder)) throw new Error(`${folder} is there already`);
  await Deno.mkdir(folder, { recursive: true });
  for (const [name, text] of Object.entries(filesFor(baseName(folder)))) {
    await Deno.writeTextFile(joinPath(folder, name), text);
  }
}
