/** What scripts ask of the system. Paths are absolute. A request that cannot be met is refused. */
import { requestType } from "../../engine/request.ts";

export interface Description {
  /** As `getftype()` gives it, for what a link leads to. */
  readonly type: string;
  readonly isLink: boolean;
  readonly size: number;
  /** Seconds since 1970. */
  readonly time: number;
  readonly mode: number;
  readonly isReadable: boolean;
  readonly isWritable: boolean;
  /** With all links followed. */
  readonly realPath: string;
}

export const readScript = requestType<string, string>("script.read");
/** At most `limit` bytes from the start of a file. */
export const readBytes = requestType<{ readonly path: string; readonly limit: number }, Uint8Array>(
  "script.read-bytes",
);
export const writeBytes = requestType<{
  readonly path: string;
  readonly bytes: Uint8Array;
  readonly appends: boolean;
}>("script.write");
/** Answers `undefined` where there is nothing. */
export const describePath = requestType<string, Description | undefined>("script.describe");
export const listFolder = requestType<string, readonly string[]>("script.list");
export const removePath = requestType<{
  readonly path: string;
  readonly what: "file" | "empty folder" | "anything";
}>("script.remove");
/** Answers with the outermost folder that it has made, if any. */
export const makeFolder = requestType<{
  readonly path: string;
  readonly withParents: boolean;
  readonly mode: number;
}, string | undefined>("script.mkdir");
export const renamePath = requestType<{ readonly from: string; readonly to: string }>(
  "script.rename",
);
export const setMode = requestType<{ readonly path: string; readonly mode: number }>(
  "script.chmod",
);
/** A name in a private folder, which goes when Jute ends. */
export const temporaryName = requestType<undefined, string>("script.temporary");
/** Where the program with that name or absolute path is. */
export const locateProgram = requestType<string, string | undefined>("script.program");
export const describeSystem = requestType<undefined, {
  readonly hostname: string;
  readonly pid: number;
}>("script.system");
export const exportVariable = requestType<{
  readonly name: string;
  readonly value: string | undefined;
}>("script.export");
