/** Extended attributes and ACLs. Linux holds a file's ACL and security label as attributes. */
import { lazy } from "../../core/base/lazy.ts";
import { tryTo } from "./errors.ts";

const SYMBOLS = {
  llistxattr: { parameters: ["buffer", "buffer", "usize"], result: "isize" },
  lgetxattr: { parameters: ["buffer", "buffer", "buffer", "usize"], result: "isize" },
  lsetxattr: { parameters: ["buffer", "buffer", "buffer", "usize", "i32"], result: "i32" },
  lremovexattr: { parameters: ["buffer", "buffer"], result: "i32" },
} as const;

type System = Deno.DynamicLibrary<typeof SYMBOLS>["symbols"];
type Bytes = Uint8Array<ArrayBuffer>;

const ACL = "system.posix_acl_access";

/** The kernel's checksums of one file's content, which would be false of any other. */
const CHECKSUMS: readonly string[] = ["security.ima", "security.evm"];

let library: Deno.DynamicLibrary<typeof SYMBOLS> | undefined;

const COPYFILE_ACL = 1;
const COPYFILE_XATTR = 4;

const macLibrary = lazy(() =>
  Deno.dlopen("/usr/lib/libSystem.B.dylib", {
    copyfile: { parameters: ["buffer", "buffer", "pointer", "u32"], result: "i32" },
  })
);

function copyOnMac(from: string, to: string): boolean {
  const [source, target] = [from, to].map((path) => new TextEncoder().encode(`${path}\0`));
  return macLibrary().symbols.copyfile(source, target, null, COPYFILE_ACL | COPYFILE_XATTR) === 0;
}

/**
 * Gives the file `to` the attributes and the ACL of `from`, or gives false. Where the system has
 * none or cannot be asked, there is nothing to copy. Files without any cost two system calls.
 */
export function copyAttributes(from: string, to: string): boolean {
  if (Deno.build.os === "darwin") return tryTo(() => copyOnMac(from, to)) ?? false;
  if (Deno.build.os === "linux") library ??= tryTo(() => Deno.dlopen("libc.so.6", SYMBOLS));
  if (!library) return true;
  const source = new Attributes(library.symbols, from);
  const target = new Attributes(library.symbols, to);
  const [wanted, present] = [source.names(), target.names()];
  if (!wanted || !present) return false;
  // A new file inherits the default ACL of its folder.
  if (present.includes(ACL) && !target.remove(ACL)) return false;
  const copy = (name: string): boolean => {
    const value = source.get(name);
    // A label that is right already may be one that the user has no right to set.
    return value !== undefined && (isSame(value, target.get(name)) || target.set(name, value));
  };
  // The ACL comes last, since it may take away the right to write the others.
  return wanted.filter((name) => name !== ACL && !CHECKSUMS.includes(name)).every(copy) &&
    (!wanted.includes(ACL) || copy(ACL));
}

/** Those of one file. A name need not be UTF-8, so it is held with one character for each byte. */
class Attributes {
  readonly #path: Bytes;

  constructor(private readonly system: System, path: string) {
    this.#path = new TextEncoder().encode(`${path}\0`);
  }

  /** None on a file system without attributes; `undefined` if there are some that cannot be listed. */
  names(): string[] | undefined {
    const list: Query = (room, size) => this.system.llistxattr(this.#path, room, size);
    if (list(null, 0n) <= 0) return [];
    const bytes = answerOf(list);
    return bytes && String.fromCharCode(...bytes).split("\0").slice(0, -1);
  }

  get(name: string): Bytes | undefined {
    return answerOf((room, size) => this.system.lgetxattr(this.#path, bytesOf(name), room, size));
  }

  set(name: string, value: Bytes): boolean {
    return this.system.lsetxattr(this.#path, bytesOf(name), value, BigInt(value.length), 0) === 0;
  }

  remove(name: string): boolean {
    return this.system.lremovexattr(this.#path, bytesOf(name)) === 0;
  }
}

/** Fills `room` and gives the length of the answer, or -1. Without room it only gives the length. */
type Query = (room: Bytes | null, size: bigint) => bigint;

/** Linux allows no longer value, and no longer list of names. */
const LONGEST_ANSWER = 65536;

function answerOf(query: Query): Bytes | undefined {
  const room = new Uint8Array(LONGEST_ANSWER);
  const length = Number(query(room, BigInt(room.length)));
  return length < 0 ? undefined : room.subarray(0, length);
}

function bytesOf(name: string): Bytes {
  return Uint8Array.from(`${name}\0`, (character) => character.charCodeAt(0));
}

function isSame(left: Bytes, right: Bytes | undefined): boolean {
  return left.length === right?.length && left.every((byte, at) => byte === right[at]);
}
