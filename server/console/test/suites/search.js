/** Search, and the documents that it leads to. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { click, isInView, lineNumbers, open, page, PHONE, sees, texts } from "../browser.js";
import { GENOME, turned } from "../collections.js";

export function searchTests() {
  test("search gives the total at once, and more hits on scroll", async () => {
    await open("search", { index: "docs", q: "needle" });
    await sees("230 hits in docs@1");
    assert.equal(await page.locator(".hit").count(), 50);
    for (const hits of [100, 150, 200, 230]) {
      await page.locator(".more").scrollIntoViewIfNeeded();
      await page
        .locator(".hit")
        .nth(hits - 1)
        .waitFor();
    }
    const lines = Array.from({ length: 230 }, (_, at) => `needle ${at}`);
    assert.deepEqual(await texts(".hit .text"), lines);
    await sees("That is all.");
  });

  test("search takes tokens", async () => {
    await open("search", { index: "ids", q: "5, 70000" });
    assert.deepEqual(await texts(".hit mark"), ["5, 70000", "5, 70000"]);
  });

  test("each line of context has its number", async () => {
    await open("search", { index: "notes", q: "row 20 of", context: 2 });
    assert.deepEqual(await lineNumbers(".hit .line"), [18, 19, 20, 21, 22]);
    assert.equal((await texts(".hit .line"))[0], "row 18 of 3000\n");
  });

  test("a hit opens from its text and its name, in view and with line numbers", async () => {
    for (const [selector, row] of [
      [".hit mark", 2999],
      [".group .name", 1500],
      [".place", 2],
    ]) {
      await open("search", { index: "notes", q: `row ${row} of` });
      await page.locator(selector).click();
      await page.locator(".reader [data-line]").first().waitFor();
      assert.deepEqual(await lineNumbers(".reader .line:has(mark)"), [row]);
      assert.ok(await isInView(page.locator(".reader mark")), selector);
    }
  });

  test("lines keep their numbers as the text grows, on a phone too", async () => {
    await page.setViewportSize(PHONE);
    await open("search", { index: "notes", q: "row 2999 of" });
    await page.locator(".place").click();
    await page.locator(".reader [data-line]").first().waitFor();
    assert.ok(await isInView(page.locator(".reader mark")));
    await click("Show earlier");
    await page.locator(".line", { hasText: "row 2400 of" }).waitFor();
    assert.deepEqual(await lineNumbers(".line:has-text('row 2400 of')"), [2400]);
  });

  test("on a phone a hit in a genome is readable, with its mismatches marked", async () => {
    await page.setViewportSize(PHONE);
    const bases = GENOME.slice(100, 124);
    const other = (base) => (base === "A" ? "C" : "A");
    const changed = [...bases]
      .map((base, at) => (at === 3 || at === 15 ? other(base) : base))
      .join("");
    for (const q of [changed.toLowerCase(), turned(changed), `N${changed.slice(1)}`]) {
      await open("search", { index: "genome", q, mismatches: 2, iupac: 1 });
      const marks = [bases.slice(0, 3), bases[3], bases.slice(4, 15), bases[15], bases.slice(16)];
      assert.deepEqual(await texts(".hit mark"), marks);
      assert.deepEqual(await texts(".differs"), [bases[3], bases[15]]);
      assert.ok((await page.locator(".hit .text").boundingBox()).width > 300);
    }
  });
}
