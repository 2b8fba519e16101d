/** What lldb needs for Rust: a program from Cargo, readable values, and a stop at a panic. */
import { joinPath, lineage } from "../../core/base/path.ts";
import { tryTo } from "../files/errors.ts";
import { run, type Workshop } from "./workshop.ts";

interface Artifact {
  readonly executable?: string;
  readonly target?: { readonly name: string; readonly kind: string[]; readonly src_path: string };
}

/** The `cargo` key of a configuration that CodeLLDB has written. */
export interface CargoBuild {
  readonly args?: readonly string[];
  readonly filter?: { readonly name?: string; readonly kind?: string };
}

export function crateOf(folder: string): string | undefined {
  return lineage(folder).find((each) => tryTo(() => Deno.statSync(joinPath(each, "Cargo.toml"))));
}

async function build(
  [command, ...args]: readonly string[],
  folder: string,
  { print, signal }: Workshop,
): Promise<Artifact[]> {
  const argv = ["cargo", command, "--message-format=json-render-diagnostics", ...args];
  const { output, problem } = await run(argv, folder, signal);
  if (problem !== undefined) {
    print(problem);
    throw new Error("cargo could not build it");
  }
  return output.split("\n").filter((line) => line.startsWith("{"))
    .map((line): Artifact => JSON.parse(line)).filter(({ executable }) => executable);
}

function programOf(artifact: Artifact | undefined): string {
  if (!artifact) throw new Error("cargo built no program");
  return artifact.executable!;
}

/** The program or test whose root is `source`; else the crate's program; else a library's tests. */
export async function buildSource(
  source: string,
  crate: string,
  workshop: Workshop,
): Promise<string> {
  const place = source.slice(crate.length);
  const isRoot = ({ target }: Artifact): boolean => target?.src_path === source;
  const args = place.startsWith("/examples/") ? ["build", "--examples"] : ["build"];
  const programs = place.startsWith("/tests/") ? [] : await build(args, crate, workshop);
  const built = programs.length > 0 ? programs : await build(["test", "--no-run"], crate, workshop);
  const library = built.find(({ target }) => target?.kind.includes("lib"));
  return programOf(built.find(isRoot) ?? library ?? built.at(-1));
}

export async function buildConfigured(
  { args = ["build"], filter = {} }: CargoBuild,
  folder: string,
  workshop: Workshop,
): Promise<string> {
  const fits = ({ target }: Artifact): boolean =>
    (filter.name === undefined || target?.name === filter.name) &&
    (filter.kind === undefined || target?.kind.includes(filter.kind) === true);
  return programOf((await build(args, folder, workshop)).findLast(fits));
}

/** For lldb to run at its start. The formatters come with the compiler. */
export async function rustCommands({ cwd, signal }: Workshop): Promise<string[]> {
  const { output } = await run(["rustc", "--print", "sysroot"], cwd, signal);
  const folder = `${output.trim().replaceAll("\\", "/")}/lib/rustlib/etc`;
  const loaders = {
    "lldb_lookup.py": "command script import",
    lldb_commands: "command source -s 1",
  };
  return [
    ...Object.entries(loaders).filter(([file]) => tryTo(() => Deno.statSync(`${folder}/${file}`)))
      .map(([file, command]) => `${command} ${JSON.stringify(`${folder}/${file}`)}`),
    'breakpoint set --func-regex "(^|::)rust_panic$"',
  ];
}
