/** Throws a RangeError unless `position` is a whole number from 0 to `last`. */
export function checkPosition(name: string, position: number, last: number): void {
  if (!(position >= 0 && position <= last && Number.isInteger(position))) {
    throw new RangeError(
      `${name} ${position} is out of range: expected a whole number from 0 to ${last}.`,
    );
  }
}

/** Throws a RangeError unless `from` and `to` are offsets, in order, in a text of this length. */
export function checkRange(from: number, to: number, length: number): void {
  if (
    !(from >= 0 && from <= to && to <= length && Number.isInteger(from) && Number.isInteger(to))
  ) {
    throw new RangeError(`Range ${from} to ${to} is not valid in a text of length ${length}.`);
  }
}
