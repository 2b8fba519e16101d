/** No encoding of one byte to a unit has a byte below this inside a character of several. */
export const FIRST_TRAIL_BYTE = 0x30;
