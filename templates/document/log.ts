/** A shift is this word and then four more, if its numbers are too large for one word or a repair made it. */
export const LONG_SHIFT = 0x7fffffff;

/**
 * The moves of the segment that is being parsed. A reduction is its target, which is negative. A shift
 * is one word: the token, then a byte for the distance from the last token, and one for its length.
 */
export class Log {
  moves = new Int32Array(4096);
  count = 0;
  skipped: number[] = [];
  /** Where the segment starts, and where its last token ends. */
  origin = 0;
  private lastEnd = 0;

  restart(origin: number): void {
    this.count = 0;
    this.skipped = [];
    this.origin = this.lastEnd = origin;
  }

  add(word: number): void {
    if (this.count === this.moves.length) {
      const moves = new Int32Array(this.count * 2);
      moves.set(this.moves);
      this.moves = moves;
    }
    this.moves[this.count++] = word;
  }

  shift(token: number, start: number, end: number, isInserted: boolean): void {
    // A token for the end of a line is placed at the line's last token, so it may start before one that a
    // repair has inserted.
    const gap = Math.max(start - this.lastEnd, 0);
    const length = end - start;
    this.lastEnd += gap + length;
    if ((gap | length) < 256 && token < 0x7fff && !isInserted) {
      this.add((token << 16) | (gap << 8) | length);
    } else {
      for (const word of [LONG_SHIFT, token, gap, length, Number(isInserted)])
        this.add(word);
    }
  }

  /** `what` is the entry of a `%skip`. It is -1 for stray characters, and -2 - token for a token that a repair deleted. */
  skip(what: number, start: number, end: number): void {
    if (end > start)
      this.skipped.push(what, start - this.origin, end - this.origin);
  }

  /** Forgets the text that was skipped from an offset on, which is to be scanned again. */
  unskip(offset: number): void {
    const { skipped } = this;
    while (skipped.length > 0 && skipped.at(-2)! >= offset - this.origin)
      skipped.length -= 3;
  }
}
