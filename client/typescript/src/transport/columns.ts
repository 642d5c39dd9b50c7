import { WireType } from "@bufbuild/protobuf/wire";
import { LocateResponse } from "../generated/suffixd/v1/search.js";
import { decode, type MessageType, type NumberReader } from "./codec.js";

/** The columns that every occurrence has, by field number. */
const COLUMNS = new Map<number, "patterns" | "documentIds" | "starts" | "lengths">([
  [5, "patterns"],
  [6, "documentIds"],
  [7, "starts"],
  [8, "lengths"],
]);

/**
 * Decodes like the generated code, which grows each column number by number. Reading a column into
 * an array of its final size saves most of a stream's allocation.
 */
export const FastLocateResponse: MessageType<LocateResponse> = {
  ...LocateResponse,
  decode(reader: NumberReader): LocateResponse {
    const columns: Partial<LocateResponse> = {};
    const others: Uint8Array[] = [];
    const whole = reader.input;
    let start = reader.pos;
    while (reader.pos < reader.len) {
      const at = reader.pos;
      const [field, type] = reader.tag();
      const name = COLUMNS.get(field);
      if (!name) {
        reader.skip(type, field);
        continue;
      }
      const column = type === WireType.LengthDelimited && !columns[name] && unpack(reader.bytes());
      // The generated code reads any other legal encoding.
      if (!column) return decode(LocateResponse, whole);
      columns[name] = column;
      others.push(whole.subarray(start, at));
      start = reader.pos;
    }
    others.push(whole.subarray(start));
    return { ...decode(LocateResponse, Buffer.concat(others)), ...columns };
  },
};

/** Reads packed varints, unless one needs more than 31 bits or is cut short. */
function unpack(bytes: Uint8Array): number[] | undefined {
  let count = 0;
  for (let i = 0; i < bytes.length; i++) count += 1 - (bytes[i]! >> 7);
  const numbers = new Array<number>(count);
  let at = 0;
  for (let i = 0; i < count; i++) {
    let byte = bytes[at++]!;
    let value = byte & 0x7f;
    for (let shift = 7; byte >= 0x80; shift += 7) {
      byte = bytes[at++]!;
      if (shift === 28 && byte > 7) return undefined;
      value |= (byte & 0x7f) << shift;
    }
    numbers[i] = value;
  }
  return at === bytes.length ? numbers : undefined;
}
