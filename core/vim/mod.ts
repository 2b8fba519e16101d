import type { Feature } from "../engine/feature.ts";
import { edits } from "./edits.ts";
import { jumps } from "./jumps.ts";
import { listings } from "./listings.ts";
import { bracketMotions } from "./motions/bracket.ts";
import { characterMotions } from "./motions/character.ts";
import { lineMotions } from "./motions/line.ts";
import { markMotions } from "./motions/mark.ts";
import { paragraphMotions } from "./motions/paragraph.ts";
import { sentenceMotions } from "./motions/sentence.ts";
import { wordMotions } from "./motions/word.ts";
import { lineMoving } from "./move_lines.ts";
import { normalMode } from "./normal_mode.ts";
import { bracketObjects } from "./objects/bracket.ts";
import { paragraphObjects } from "./objects/paragraph.ts";
import { quoteObjects } from "./objects/quote.ts";
import { sentenceObjects } from "./objects/sentence.ts";
import { tagObjects } from "./objects/tag.ts";
import { wordObjects } from "./objects/word.ts";
import { putCommands } from "./put_commands.ts";
import { repeat } from "./repeat.ts";
import { selectModeKeys } from "./select_mode.ts";
import { statistics } from "./statistics.ts";
import { undo } from "./undo.ts";
import { visual } from "./visual.ts";

const targets: Feature = {
  motions: {
    ...characterMotions,
    ...lineMotions,
    ...wordMotions,
    ...sentenceMotions,
    ...paragraphMotions,
    ...bracketMotions,
    ...markMotions,
  },
  objects: {
    ...wordObjects,
    ...sentenceObjects,
    ...paragraphObjects,
    ...bracketObjects,
    ...quoteObjects,
    ...tagObjects,
  },
};

export const vim: readonly Feature[] = [
  normalMode,
  targets,
  edits,
  putCommands,
  visual,
  selectModeKeys,
  statistics,
  ...repeat,
  undo,
  jumps,
  listings,
  lineMoving,
];
