import type { Row } from "../../engine/decoration.ts";
import { requestType } from "../../engine/request.ts";

/**
 * Colours a piece of text, and answers with one row for each line. `language` is a name, alias or
 * extension. Text in an unknown language comes back plain.
 */
export const colorText = requestType<
  { readonly language: string; readonly text: string },
  readonly Row[]
>("syntax.color");
