/** Search's comparisons, groups, order and samples. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { alert, click, open, page, sees, settled, texts } from "../browser.js";
import { MARKUP } from "../collections.js";

const FAULTS = { index: "tickets", q: "fault" };

const names = () => texts(".group .name");
const rows = () =>
  page
    .locator(".groups tbody tr")
    .evaluateAll((all) => all.map((row) => [...row.cells].map((cell) => cell.textContent)));

async function scrollThrough(...counts) {
  for (const hits of counts) {
    await page.locator(".more").scrollIntoViewIfNeeded();
    await page
      .locator(".hit")
      .nth(hits - 1)
      .waitFor();
  }
}

export function questionsTests() {
  test("the filter compares as the command does", async () => {
    for (const [where, expected] of [
      ["host = x", "ab"],
      ["host!=x", "cd"],
      ["n<10", "a"],
      ["n<= 10", "ab"],
      ["n >10", "c"],
      ["n>=10\nn<1e2", "b"],
      ["ts=2024-05-02", "a"],
      ["ts", "ab"],
      ["a\\<b=1", "a"],
      [`host=${MARKUP}`, "c"],
    ]) {
      await open("search", { ...FAULTS, where });
      assert.deepEqual(await names(), [...expected], where);
    }
  });

  test("a condition with no key, or a bound that is no number, is explained", async () => {
    await open("search", { ...FAULTS, where: ">=3" });
    assert.match(await alert(), /“>=3” has no key/);
    await open("search", { ...FAULTS, where: "n<many" });
    assert.match(await alert(), /many/);
  });

  test("the keys of the index are offered, and follow the choice of index", async () => {
    await open("search", { ...FAULTS, where: "n>0" });
    await page.locator("#where-keys").selectOption({ value: MARKUP });
    const keys = [MARKUP, "a<b", "host", "id", "n", "ts", "_name", "_source"];
    assert.deepEqual(await texts("#where-keys option"), keys);
    assert.deepEqual(await texts("#by-keys option"), keys);
    await click("Add to the filter");
    await page.keyboard.type("=yes");
    await page.locator("#submit").click();
    await sees("1 hit in tickets@1");
    assert.deepEqual(await names(), ["c"]);
    await page.locator("#index").selectOption("notes");
    await page.locator("#by-keys [value=lang]").waitFor({ state: "attached" });
    assert.ok(!(await texts("#where-keys option")).includes("host"));
  });

  test("groups count hits and documents for each value", async () => {
    await open("search", FAULTS);
    await page.locator("#by").fill("host");
    await page.keyboard.press("Enter");
    await sees("3 groups by host");
    await sees("5 hits in tickets@1");
    assert.deepEqual(await rows(), [
      [MARKUP, "1", "1"],
      ["x", "3", "2"],
      ["No value", "1", "1"],
    ]);
  });

  test("without a pattern, groups count the documents that pass the filter", async () => {
    await open("search", { index: "tickets", by: "n", where: "host" });
    assert.deepEqual(await rows(), [
      ["9", "1"],
      ["10", "1"],
      ["100", "1"],
      ["No value", "1"],
    ]);
  });

  test("a long list of groups says that it was cut", async () => {
    await open("search", { index: "lexicon", by: "_name" });
    await sees("The first 10,000 groups by _name");
    await click("Show more");
    assert.equal((await rows()).length, 40);
  });

  test("the newest hits come first, on every page", async () => {
    await open("search", FAULTS);
    await page.locator("#order").selectOption("newest");
    await page.locator(".group:first-child .name", { hasText: "d" }).waitFor();
    assert.deepEqual(await names(), [..."dcba"]);
    await open("search", { index: "docs", q: "needle", order: "newest" });
    await scrollThrough(100, 150, 200, 230);
    const lines = Array.from({ length: 230 }, (_, at) => `needle ${229 - at}`);
    assert.deepEqual(await texts(".hit .text"), lines);
  });

  test("a sample shows the whole total, stays after a reload, and can be drawn again", async () => {
    await open("search", { index: "docs", q: "needle" });
    await page.locator("#sample").selectOption("10");
    await sees("That is the whole sample.");
    await sees("230 hits in docs@1");
    await sees("A random sample of 10");
    const first = await texts(".hit .text");
    assert.equal(new Set(first).size, 10);
    await page.reload();
    await sees("That is the whole sample.");
    assert.deepEqual(await texts(".hit .text"), first);
    await click("Draw again");
    await settled();
    assert.notDeepEqual(await texts(".hit .text"), first);
  });

  test("a large sample loads on scroll, with no hit twice", async () => {
    await open("search", { index: "docs", q: "needle", sample: 120, order: "newest" });
    assert.equal(await page.locator("#sample").inputValue(), "120");
    await scrollThrough(100, 120);
    const numbers = (await texts(".hit .text")).map((text) => Number(text.split(" ")[1]));
    assert.deepEqual(
      numbers,
      [...new Set(numbers)].sort((a, b) => b - a),
    );
    assert.equal(numbers.length, 120);
  });
}
