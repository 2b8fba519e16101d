import { parseSync } from "editorconfig";
import type { ConfiguredIndent } from "../core/features/syntax/requests.ts";

const WIDEST = 64;

/** The indent that the .editorconfig files above `path` give it. Senseless values are left out. */
export function readEditorConfig(path: string): ConfiguredIndent {
  const { indent_style: style, indent_size: size, tab_width: tab } = parseSync(path);
  const isWidth = (value: unknown): value is number =>
    Number.isInteger(value) && Number(value) > 0 && Number(value) <= WIDEST;
  return {
    ...(style === "tab" || style === "space") && { expandtab: style === "space" },
    ...isWidth(size) && { shiftwidth: size },
    ...isWidth(tab) && { tabstop: tab },
  };
}
