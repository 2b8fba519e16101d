import { applyPatch } from "diff/lib/patch/apply.js";
import { parsePatch } from "diff/lib/patch/parse.js";
import { baseName } from "../../core/base/path.ts";
import { Rope } from "../../core/base/rope/rope.ts";
import { messageOf, UserError } from "../../core/base/user_error.ts";

function parts(patch: Rope): ReturnType<typeof parsePatch> {
  try {
    return parsePatch(patch.toString()).filter(({ hunks }) => hunks.length > 0);
  } catch (error) {
    throw new UserError(`Cannot read the patch: ${messageOf(error)}`);
  }
}

export function patched(text: Rope, patch: Rope, path: string): Rope {
  const all = parts(patch);
  // Git puts a folder such as `b/` before each name.
  const named = all.filter(({ newFileName = "" }) => baseName(newFileName) === baseName(path));
  const part =
    named.find(({ newFileName = "" }) => path.endsWith(newFileName.replace(/^\w\//, "/"))) ??
      named[0] ?? (all.length === 1 ? all[0] : undefined);
  if (!part) throw new UserError("The file holds no unified patch for this buffer");
  const result = applyPatch(text.toString(), part);
  if (result === false) throw new UserError("The patch does not fit this text");
  return Rope.from(result);
}
