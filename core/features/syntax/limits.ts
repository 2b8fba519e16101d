/** A longer text is not parsed. In UTF-16 units. */
export const MAX_PARSED_LENGTH = 4 * 2 ** 20;

/** A parse that takes longer is given up. In milliseconds. */
export const PARSE_DEADLINE = 10_000;
