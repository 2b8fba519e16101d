import { codeOf } from "./errors.ts";

/** How a file system says that it has no such thing. */
export const UNSUPPORTED: readonly (string | undefined)[] = [
  "EINVAL",
  "ENOSYS",
  "ENOTSUP",
  "EOPNOTSUPP",
];

/** Waits until the disk has the file. Some network and FUSE file systems cannot tell, which is no failure. */
export async function sync(file: Deno.FsFile, what: "all" | "data" = "all"): Promise<void> {
  try {
    await (what === "all" ? file.sync() : file.syncData());
  } catch (error) {
    if (!UNSUPPORTED.includes(codeOf(error))) throw error;
  }
}
