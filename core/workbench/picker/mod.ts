import type { Feature } from "../../engine/feature.ts";
import { openedPicker } from "./picker.ts";
import { pickerPopup } from "./popup.ts";
import { followQuery, followSelection } from "./search.ts";

export const picker: Feature = {
  id: "picker",
  // A burst of keys makes one search and one preview.
  hooks: { Settled: (state) => followSelection(followQuery(state)) },
  popups: (state) => {
    const open = openedPicker.get(state);
    return open ? [pickerPopup(state, open)] : [];
  },
};
