/** Calls into Windows' own libraries. */
import { lazy } from "../../core/base/lazy.ts";

/** The library is opened by the first call, so other systems may import what uses it. */
export function windowsLibrary<const S extends Deno.ForeignLibraryInterface>(
  name: string,
  symbols: S,
): () => Deno.DynamicLibrary<S>["symbols"] {
  return lazy(() => Deno.dlopen(name, symbols).symbols);
}

/** As the functions whose names end in W take a string. */
export function wide(text: string): Uint16Array<ArrayBuffer> {
  return Uint16Array.from({ length: text.length + 1 }, (_, at) => text.charCodeAt(at) || 0);
}

export function fromWide(units: Uint16Array): string {
  return new TextDecoder("utf-16le", { ignoreBOM: true }).decode(units);
}

export function backslashed(path: string): string {
  return path.replaceAll("/", "\\");
}
