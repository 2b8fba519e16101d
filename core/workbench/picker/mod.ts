import type { Feature } from "../../engine/feature.ts";
import { resumePicker } from "./open.ts";
import { openedPicker } from "./picker.ts";
import { pickerPopup } from "./popup.ts";
import { followQuery, followSelection } from "./search.ts";

const RESUME = { help: "Reopen the last picker", run: resumePicker };

export const picker: Feature = {
  id: "picker",
  dependsOn: [openedPicker],
  normal: { "<Leader>.": RESUME },
  commands: { resume: RESUME },
  // A burst of keys makes one search and one preview.
  hooks: { Settled: (state) => followSelection(followQuery(state)) },
  popups: (state) => {
    const open = openedPicker.get(state);
    return open ? [pickerPopup(state, open)] : [];
  },
};
