import { exists } from "../files/stat.ts";
import { wide, windowsLibrary } from "./library.ts";

const kernel = windowsLibrary("kernel32.dll", {
  GetDriveTypeW: { parameters: ["buffer"], result: "u32" },
  LocalFree: { parameters: ["pointer"], result: "pointer" },
});

const security = windowsLibrary("advapi32.dll", {
  GetTokenInformation: { parameters: ["isize", "u32", "buffer", "u32", "buffer"], result: "i32" },
  ConvertSidToStringSidA: { parameters: ["usize", "buffer"], result: "i32" },
});

const DRIVE_FIXED = 3;
const OWN_TOKEN = -4n;
const TOKEN_USER = 1;

/** Such as S-1-5-21-…-1001. */
function userId(): string | undefined {
  const { GetTokenInformation, ConvertSidToStringSidA } = security();
  // The answer starts with a pointer into itself.
  const [user, text] = [new BigUint64Array(new ArrayBuffer(256)), new BigUint64Array(1)];
  const pointer = GetTokenInformation(OWN_TOKEN, TOKEN_USER, user, 256, new Uint32Array(1)) &&
    ConvertSidToStringSidA(user[0], text) && Deno.UnsafePointer.create(text[0]);
  if (!pointer) return undefined;
  const id = Deno.UnsafePointerView.getCString(pointer);
  kernel().LocalFree(pointer);
  return id;
}

/** The user's Recycle Bin on each fixed drive that has one. Only Windows can give one its rights. */
export function recycleFolders(): string[] {
  const id = userId();
  return id === undefined ? [] : [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"]
    .filter((drive) => kernel().GetDriveTypeW(wide(`${drive}:\\`)) === DRIVE_FIXED)
    .map((drive) => `${drive}:/$Recycle.Bin/${id}`)
    .filter(exists);
}
