import { BinaryReader, type BinaryWriter } from "@bufbuild/protobuf/wire";
import { wellFormed } from "../symbols.js";

/** A message in which any field may be left out. */
export type Sparse<T> = T extends Uint8Array | string | number | boolean | undefined
  ? T
  : T extends readonly (infer E)[]
    ? readonly Sparse<E>[]
    : { [K in keyof T]?: Sparse<T[K]> };

/** What the generated code has for each message. */
export interface MessageType<T> {
  encode(message: T): BinaryWriter;
  decode(input: NumberReader): T;
  fromPartial(message: never): T;
}

/** The API's only fields of floating point. Every other number is an unsigned integer. */
const FRACTIONS = new Set(["support", "growth", "chiSquare"]);

/** Encodes a request, and refuses the values that encoding would silently change. */
export function encode<T>(type: MessageType<T>, request: Sparse<T>): Buffer {
  const message = type.fromPartial(request as never);
  check(message, "the request");
  try {
    const bytes = type.encode(message).finish();
    return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  } catch (cause) {
    throw new RangeError(`a value does not fit in its field (${(cause as Error).message})`, {
      cause,
    });
  }
}

export function decode<T>(type: MessageType<T>, bytes: Uint8Array): T {
  return type.decode(new NumberReader(bytes));
}

export function wholeNumber(value: number, what: string): number {
  if (!Number.isSafeInteger(value) || value < 0) {
    throw new RangeError(`${what} must be a whole number from 0 to 2^53 - 1, not ${value}`);
  }
  return value;
}

function check(value: unknown, field: string): void {
  if (typeof value === "number") {
    if (!FRACTIONS.has(field)) wholeNumber(value, field);
  } else if (typeof value === "string") {
    wellFormed(value, field);
  } else if (Array.isArray(value)) {
    for (const element of value) check(element, field);
  } else if (typeof value === "object" && value !== null && !ArrayBuffer.isView(value)) {
    for (const [key, member] of Object.entries(value)) check(member, key);
  }
}

/** Reads 64-bit fields without making a BigInt of each, which would slow columns of document ids. */
export class NumberReader extends BinaryReader {
  constructor(readonly input: Uint8Array) {
    super(input);
  }

  /** Returns decimal digits, of which the generated code makes a number. */
  override uint64(): string {
    let value = 0;
    for (let scale = 1, byte = 0x80; byte >= 0x80; scale *= 0x80) {
      byte = this.input[this.pos++] ?? 0;
      value += (byte & 0x7f) * scale;
    }
    if (this.pos > this.len) throw new RangeError("a response ends inside a number");
    if (!Number.isSafeInteger(value)) {
      throw new RangeError(
        `the server sent a count of about ${value.toPrecision(3)}, and a number is exact only up to 2^53 - 1`,
      );
    }
    return String(value);
  }
}
