import { wellFormed } from "./symbols.js";

const BYTES_A_SAMPLE = 64;

/**
 * Turns the server's positions in a text, which count UTF-8 bytes, into string indexes.
 *
 * Space: the text's bytes, and 4 more for every 64. Each conversion takes constant time.
 */
export class Utf8Offsets {
  readonly #bytes: Buffer;
  readonly #samples: Uint32Array;

  constructor(readonly text: string) {
    this.#bytes = Buffer.from(wellFormed(text, "text"));
    this.#samples = new Uint32Array(Math.floor(this.#bytes.length / BYTES_A_SAMPLE) + 1);
    for (let sample = 1, index = 0; sample < this.#samples.length; sample++) {
      index += this.#units((sample - 1) * BYTES_A_SAMPLE, sample * BYTES_A_SAMPLE);
      this.#samples[sample] = index;
    }
  }

  /** Returns the UTF-16 index of a byte offset, which must lie between two characters. */
  index(offset: number): number {
    if (!Number.isInteger(offset) || offset < 0 || offset > this.#bytes.length) {
      throw new RangeError(`offset ${offset} is not in a text of ${this.#bytes.length} bytes`);
    }
    if (isContinuation(this.#bytes[offset] ?? 0))
      throw new RangeError(`offset ${offset} is inside a character`);
    const sample = Math.floor(offset / BYTES_A_SAMPLE);
    return this.#samples[sample]! + this.#units(sample * BYTES_A_SAMPLE, offset);
  }

  /** Returns the text between two byte offsets. */
  slice(start: number, end: number): string {
    return this.text.slice(this.index(start), this.index(end));
  }

  /** Counts the UTF-16 units of the characters that start in `[start, end)`. */
  #units(start: number, end: number): number {
    let units = 0;
    for (let i = start; i < end; i++) {
      const byte = this.#bytes[i]!;
      if (!isContinuation(byte)) units += byte >= 0xf0 ? 2 : 1;
    }
    return units;
  }
}

function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}
