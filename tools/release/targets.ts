/** The systems that Jute is built for. */

export interface Target {
  readonly name: string;
  /** Deno's name for it, which is accepted too. */
  readonly triple: string;
  /** The npm package that holds Deno for it. */
  readonly runtime: string;
}

export const TARGETS: readonly Target[] = [
  { name: "linux-x64", triple: "x86_64-unknown-linux-gnu", runtime: "@deno/linux-x64-glibc" },
  { name: "linux-arm64", triple: "aarch64-unknown-linux-gnu", runtime: "@deno/linux-arm64-glibc" },
  { name: "macos-x64", triple: "x86_64-apple-darwin", runtime: "@deno/darwin-x64" },
  { name: "macos-arm64", triple: "aarch64-apple-darwin", runtime: "@deno/darwin-arm64" },
  { name: "windows-x64", triple: "x86_64-pc-windows-msvc", runtime: "@deno/win32-x64" },
];

export function isWindows({ name }: Target): boolean {
  return name.startsWith("windows");
}

export function targetNamed(wanted: string): Target {
  const found = TARGETS.find(({ name, triple }) => wanted === name || wanted === triple);
  if (found) return found;
  const names = TARGETS.map(({ name }) => name).join(", ");
  throw new Error(`there is no target "${wanted}". Name one of ${names}, or --all.`);
}

/** What a task's arguments ask for; without any, this system. */
export function chosenTargets(args: readonly string[]): readonly Target[] {
  if (args.includes("--all")) return TARGETS;
  return (args.length > 0 ? args : [Deno.build.target]).map(targetNamed);
}
