/** A longer text is never parsed whole. All lengths are in UTF-16 units. */
export const MAX_PARSED_LENGTH = 4 * 2 ** 20;

/** A longer text is folded by its indent, since its tree would take hundreds of megabytes. */
export const MAX_FOLDED_LENGTH = 2 ** 20;

/** A longer text is parsed whole only once, if a key needs its tree, and never for its colours. */
export const MAX_REPARSED_LENGTH = 2 ** 18;

/** A parse that takes longer is given up. In milliseconds. */
export const PARSE_DEADLINE = 10_000;
