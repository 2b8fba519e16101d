import { baseName, joinPath, parentOf } from "../../core/base/path.ts";
import type { Writing, Written } from "../../core/workbench/files/requests.ts";
import type { Errand } from "../../core/engine/service.ts";
import { corePath } from "../folders.ts";
import { isUnchanged } from "./compare.ts";
import { isStream, writeToStream } from "./device.ts";
import { type Encoded, encoded } from "./encoder.ts";
import { causeOf, codeOf, tryTo } from "./errors.ts";
import { appendTo, overwrite } from "./overwrite.ts";
import { type Pace, paceOf } from "./pace.ts";
import { replace, SaveError } from "./replace.ts";
import { checkName, isWritable, realPath, stampOf, statOf } from "./stat.ts";
import { keepBackup } from "./backup.ts";
import { packedFor } from "./gzip.ts";
import { isHandedOver } from "./handed_over.ts";

const MAX_LINKS = 40;

/** Writes a file so that a failure at any point loses nothing. Throws a message for the user. */
export async function save(writing: Writing, errand: Errand): Promise<Written> {
  try {
    return await write(writing, errand);
  } catch (error) {
    if (error instanceof SaveError) throw error;
    const advice = codeOf(error) === undefined ? "" : "; try :w with another path";
    throw new SaveError(`${causeOf(error)}. The file is unchanged${advice}.`);
  }
}

async function write(writing: Writing, errand: Errand): Promise<Written> {
  const { path, image, source, append } = writing;
  checkName(path);
  const info = statOf(path);
  if (info?.isDirectory) throw new SaveError("it is a folder.");
  const bomb = image.format.bomb && !(append && info?.size);
  const plain = await encoded({ ...image, format: { ...image.format, bomb } }, source);
  if (info && isStream(path, info)) {
    return {
      stamp: undefined,
      bytes: await writeToStream(path, plain, errand.signal),
      created: false,
    };
  }
  if (!writing.force) await checkConsent(writing, info, errand);
  if (writing.makeFolders) Deno.mkdirSync(parentOf(path), { recursive: true });
  const target = followLinks(path);
  checkName(target);
  const content = await packedFor(path, plain, info, append);
  const before = append && info ? info.size : 0;
  const pace = paceOf(errand, image.text.byteLength);
  let written: Deno.FileInfo;
  if (!info) written = await replace(target, content, undefined, pace);
  else if (append) written = await appendTo(target, content, info, pace);
  else written = await supersede(writing, target, content, info, pace);
  return { stamp: stampOf(written, path), bytes: written.size - before, created: !info };
}

/** Gives an existing file its new content. */
async function supersede(
  { path, force, replacing }: Writing,
  target: string,
  content: Encoded,
  old: Deno.FileInfo,
  pace: Pace,
): Promise<Deno.FileInfo> {
  const { inPlace, breaksHardLink, breaksSymbolicLink, backups, safetyCopy } = replacing;
  if (backups) await keepBackup(target, backups).catch((error) => force || Promise.reject(error));
  const isLinked = (old.nlink ?? 1) > 1;
  const breaksLink = breaksSymbolicLink && Deno.lstatSync(path).isSymlink;
  const renames = breaksLink || (isLinked && breaksHardLink) ||
    !(inPlace ?? (isLinked || isHandedOver(target)));
  const name = breaksLink ? path : target;
  return (renames && await replace(name, content, old, pace)) ||
    await overwrite(target, content, old, safetyCopy, pace);
}

/** Throws for what needs a `!`. */
async function checkConsent(
  { path, known, append }: Writing,
  info: Deno.FileInfo | undefined,
  errand: Errand,
): Promise<void> {
  const refuse = (cause: string, remedy: string = "Add ! to override."): never => {
    throw new SaveError(`${cause}. ${remedy}`);
  };
  if (!info) return append ? refuse("there is no such file to append to") : undefined;
  if (!append && !known) refuse("the file exists");
  if (!isWritable(path, info)) refuse("the file is read-only");
  if (!append && known && !await isUnchanged(path, info, known, errand)) {
    refuse("the file has changed on disk since it was read", ":w! overwrites it, :e! reloads it.");
  }
}

/** The end of a chain of links, which need not exist. */
function followLinks(path: string): string {
  for (let links = 0; links < MAX_LINKS; links++) {
    const folder = realFolder(parentOf(path));
    const link = tryTo(() => corePath(Deno.readLinkSync(path)));
    if (link === undefined) return joinPath(folder, baseName(path));
    // A `..` in the link is left for the system, since it may follow a link to a folder.
    path = /^(?:\/|[a-z]:\/)/i.test(link) ? link : `${folder}/${link}`;
  }
  throw new Error("its links form a loop");
}

function realFolder(folder: string): string {
  if (statOf(folder)) return realPath(folder);
  throw new SaveError("its folder does not exist. :w ++p makes it.");
}
