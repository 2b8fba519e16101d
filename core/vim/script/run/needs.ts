/** How far a script is about to reach into the editor. Each level includes those before it. */
export const COUNTS_LINES = 1, READS = 2, ACTS = 3;
