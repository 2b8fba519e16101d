import { messageOf } from "../../core/base/user_error.ts";

/** By the code that the system gives. */
const CAUSES: Readonly<Record<string, string>> = {
  EACCES: "permission is denied",
  EISDIR: "it is a folder",
  ELOOP: "its links form a loop",
  ENOENT: "there is no such file or folder",
  ENOSPC: "the disk is full",
  ENOTDIR: "a part of its path is not a folder",
  ENXIO: "nothing is reading from it",
  EPERM: "permission is denied",
  EROFS: "the file system is read-only",
};

export function codeOf(error: unknown): string | undefined {
  return (error as { code?: string } | undefined)?.code;
}

/** Why a file operation failed, as a clause for a message. */
export function causeOf(error: unknown): string {
  const message = messageOf(error);
  const fromSystem = /^(.*?) \(os error \d+\)/s.exec(message)?.[1].toLowerCase();
  return CAUSES[codeOf(error) ?? ""] ?? fromSystem ?? message;
}

/** Runs work whose failure changes nothing that matters, such as tidying up. */
export function tryTo<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** Puts a failure of `work` into plain words. */
export function withCause<T>(work: () => T | Promise<T>): T | Promise<T> {
  const explain = (error: unknown): never => {
    throw new Error(causeOf(error));
  };
  try {
    const result = work();
    return result instanceof Promise ? result.catch(explain) : result;
  } catch (error) {
    return explain(error);
  }
}
