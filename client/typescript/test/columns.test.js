import assert from "node:assert/strict";
import { test } from "node:test";
import { LocateResponse } from "../dist/generated/suffixd/v1/search.js";
import { decode } from "../dist/transport/codec.js";
import { FastLocateResponse } from "../dist/transport/columns.js";

test("columns decode as by the generated code, at every width and in two parts", () => {
  for (let bits = 0; bits <= 52; bits++) {
    const message = LocateResponse.fromPartial({
      version: 3,
      patterns: [0, 1, 200],
      documentIds: [2 ** bits - 1, 2 ** bits, 5],
      starts: [2 ** Math.min(bits, 32) - 1, 0, 128],
      lengths: [1, 2, 3],
      cursor: Buffer.from("cursor"),
    });
    const once = Buffer.from(LocateResponse.encode(message).finish());
    for (const bytes of [once, Buffer.concat([once, once])]) {
      assert.deepEqual(decode(FastLocateResponse, bytes), LocateResponse.decode(bytes));
    }
  }
});
