import assert from "node:assert/strict";
import { test } from "node:test";
import { Utf8Offsets } from "suffixd";

test("every offset between characters has its index, and no other", () => {
  const text = "\ufeff" + "a😀é€b".repeat(70);
  const offsets = new Utf8Offsets(text);
  let offset = 0;
  let index = 0;
  for (const character of text) {
    assert.equal(offsets.index(offset), index);
    const end = offset + Buffer.byteLength(character);
    assert.equal(offsets.slice(offset, end), character);
    while (++offset < end) assert.throws(() => offsets.index(offset), /inside a character/);
    index += character.length;
  }
  for (const outside of [-1, 0.5, offset + 1])
    assert.throws(() => offsets.index(outside), /not in a text/);
});
