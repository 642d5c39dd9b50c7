/** The dot plot at the size of a bacterium. */
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import { test } from "node:test";
import { click, isInView, open, openFile, page, PHONE, sees, texts } from "../browser.js";
import { BACTERIUM, turned } from "../collections.js";

/** Packs text as bgzip does: in gzip members that give their size, the last of them empty. */
function bgzip(text) {
  const members = [...text.match(/[^]{1,60000}/g), ""].map((part) => {
    const rest = gzipSync(part).subarray(10);
    const head = Buffer.from("1f8b08040000000000ff0600424302000000", "hex");
    head.writeUInt16LE(head.length + rest.length - 1, 16);
    return Buffer.concat([head, rest]);
  });
  return Buffer.concat(members);
}

export function plotTests() {
  test("a genome of 5 MB shows the longest matches of both strands", async () => {
    // 60,000 forward matches of 29 bases or more, one long one, and an inversion at the end.
    const varied = BACTERIUM.slice(0, 1_800_000).replace(/(.{29})./g, "$1N");
    const bases = `${varied}${BACTERIUM.slice(1_800_000, 4_500_000)}N${turned(BACTERIUM.slice(4_500_001))}`;
    await open("plot", { index: "large", min: 25 });
    await openFile("strain.fa.gz", bgzip(`>strain\n${bases.replace(/.{80}/g, "$&\n")}\n`));
    assert.deepEqual(await texts(".total"), ["60,002 matches in large@1"]);
    await sees(
      "On the forward strand the plot has the 50,000 longest matches. It leaves out 10,001 of up to 29 bases.",
    );
    const rows = await page.locator("tbody tr").allInnerTexts();
    assert.match(rows[0], /2,700,000\s+forward/);
    assert.match(rows[1], /499,999\s+reverse/);
    assert.ok(await isInView(page.locator(".plot svg")));
    await page.setViewportSize(PHONE);
    for (const cell of await page.locator("tbody tr:first-child td").all()) {
      const { x, width } = await cell.boundingBox();
      assert.ok(x + width <= PHONE.width);
    }
    await page.locator("tbody").scrollIntoViewIfNeeded();
  });

  test("the first frame fits the matches, and Show all has the whole genome", async () => {
    // An element that a redraw has just replaced has no box.
    const width = async () =>
      (await page.locator(".matches.forward").boundingBox())?.width ?? width();
    await open("plot", { index: "large" });
    await click(/^Try/);
    await page.locator(".plot").waitFor();
    assert.ok((await width()) > 700);
    await click("Show all");
    assert.ok((await width()) < 10);

    const text = `${BACTERIUM.slice(1000, 4000)}N${BACTERIUM.slice(4_000_000, 4_000_030)}`;
    await open("plot", { index: "large", text });
    assert.ok((await width()) > 700);
    await sees("1 match outside this frame");
  });
}
