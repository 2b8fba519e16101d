import { colorText } from "../../workbench/languages/colors.ts";
import { stateField } from "../../engine/field.ts";
import { request } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import type { Row } from "../../engine/decoration.ts";
import type { Block, Code } from "./markdown.ts";

const KEPT_BLOCKS = 16;

/** The code blocks that were shown last, in colour. */
const colored = stateField<readonly (Code & { readonly rows: readonly Row[] })[]>([]);

function coloredRows(state: State, { language, code }: Code): readonly Row[] | undefined {
  return colored.get(state).find((one) => one.code === code && one.language === language)?.rows;
}

/** Has the code among `blocks` coloured in the background. Until then it shows plain. */
export function colorCode(state: State, blocks: readonly Block[]): State {
  const wanted = blocks.filter((block) => "code" in block).slice(0, KEPT_BLOCKS);
  return wanted.filter((block) => !coloredRows(state, block)).reduce((state, block) => {
    const keep = (state: State, rows: readonly Row[]): State =>
      colored.update(state, (known) => [...known.slice(1 - KEPT_BLOCKS), { ...block, rows }]);
    const params = { language: block.language, text: block.code };
    return request(state, colorText, params, keep, (state) => state);
  }, state);
}

export function documentationRows(state: State, blocks: readonly Block[]): Row[] {
  return blocks.flatMap((block) =>
    "code" in block
      ? coloredRows(state, block) ?? block.code.split("\n").map((text) => [{ text }])
      : [block]
  );
}
