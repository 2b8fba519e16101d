/** What the dashboard offers. The features that store these keep them up to date. */
import { stateField } from "../../engine/field.ts";

/** Absolute paths, the newest first. */
export const recentFiles = stateField<readonly string[]>([]);

/** The absolute path in each of the five slots. */
export const pins = stateField<readonly (string | undefined)[]>([]);

/** What `describeWorkspace` gave when the editor last ended in this folder. It is untrusted. */
export const storedWorkspace = stateField<unknown>(undefined);
