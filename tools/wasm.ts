/** `deno task wasm`: assembles the rope's WebAssembly text into the module that the core imports. */
import loadAssembler from "wabt";

const SOURCE = new URL("../core/base/rope/simd.wat", import.meta.url);
export const TARGET = new URL("simd_code.ts", SOURCE);

/** The text that `TARGET` should hold. */
export async function assemble(): Promise<string> {
  const module = (await loadAssembler()).parseWat("simd.wat", Deno.readTextFileSync(SOURCE));
  module.validate();
  const lines = module.toBinary({}).buffer.toBase64().match(/.{1,92}/g) ?? [];
  return "// Written by `deno task wasm` from simd.wat.\n" +
    `export const SIMD_CODE: string = [\n${
      lines.map((line) => `  "${line}",\n`).join("")
    }].join("");\n`;
}

if (import.meta.main) Deno.writeTextFileSync(TARGET, await assemble());
