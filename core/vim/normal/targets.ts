import type { Feature } from "../../engine/feature.ts";
import { bracketMotions } from "../motions/bracket.ts";
import { characterMotions, findFunctions } from "../motions/character.ts";
import { lineMotions } from "../motions/line.ts";
import { markMotions } from "../motions/mark.ts";
import { paragraphMotions } from "../motions/paragraph.ts";
import { sentenceMotions } from "../motions/sentence.ts";
import { wordMotions } from "../motions/word.ts";
import { bracketObjects } from "../objects/bracket.ts";
import { paragraphObjects } from "../objects/paragraph.ts";
import { quoteObjects } from "../objects/quote.ts";
import { sentenceObjects } from "../objects/sentence.ts";
import { tagObjects } from "../objects/tag.ts";
import { wordObjects } from "../objects/word.ts";

export const motionsAndObjects: Feature = {
  id: "motionsAndObjects",
  motions: {
    ...characterMotions,
    ...lineMotions,
    ...wordMotions,
    ...sentenceMotions,
    ...paragraphMotions,
    ...bracketMotions,
    ...markMotions,
  },
  functions: findFunctions,
  objects: {
    ...wordObjects,
    ...sentenceObjects,
    ...paragraphObjects,
    ...bracketObjects,
    ...quoteObjects,
    ...tagObjects,
  },
};
