/** Which files of a folder are the project's, by git's word. */
import { realPath } from "../files/stat.ts";
import { checkoutOf } from "./checkout.ts";
import { askGit, askGitQuietly } from "./run.ts";

const LIST = ["ls-files", "-z", "--cached", "--others", "--exclude-standard"];
const IS_IGNORED = ["--no-literal-pathspecs", "check-ignore", "."];

/**
 * The tracked files and those that are not ignored, each ended by a NUL. Tracked ones may be missing,
 * and a repository inside this one is a single entry. Gives nothing where git has no answer, and for
 * a folder that is ignored as a whole: whoever goes there wants its files.
 */
export async function listFiles(folder: string, signal: AbortSignal): Promise<string | undefined> {
  const real = realPath(folder);
  const checkout = checkoutOf(real);
  if (!checkout) return undefined;
  try {
    const names = await askGit(real, LIST, { signal });
    const isIgnored = names === "" && real !== checkout.root &&
      await askGitQuietly(real, IS_IGNORED) !== "";
    return isIgnored ? undefined : names;
  } catch {
    return undefined;
  }
}
