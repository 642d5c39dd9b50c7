/** The main path of each view, which runs in every browser. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { open, openFile, page, sees, server, settled, texts } from "../browser.js";
import { GENOME, MARKUP, NAME, QUOTE, turned } from "../collections.js";

const nodes = () =>
  page.getByRole("treeitem").evaluateAll((all) => all.map((one) => one.ariaLabel));

export function mainTests() {
  test("indexes have versions and sizes", async () => {
    await server.run("tag", "docs", "first");
    await open("indexes");
    assert.deepEqual((await texts(".indexes strong")).slice(0, 4), [
      "docs",
      "fruit",
      "genome",
      "ids",
    ]);
    assert.equal((await texts(".figures dd"))[0], "2");
    assert.match(await page.getByRole("table", { name: "Versions" }).innerText(), /docs@1\s+first/);
    const shares = await texts("[aria-label='Size by structure'] td:last-child");
    const total = shares.reduce((sum, share) => sum + parseFloat(share), 0);
    assert.ok(shares.length > 3 && Math.abs(total - 100) < 1, String(shares));
    await page.locator("#index-genome").press("Enter");
    await sees("Text, in bases");
  });

  test("search marks a hit in its context, and markup stays text", async () => {
    await open("search", { index: "docs" });
    await page.keyboard.type(MARKUP);
    await page.keyboard.press("Enter");
    await sees("1 hit in docs@1");
    assert.deepEqual(await texts(".hit mark"), [MARKUP]);
    assert.deepEqual(await texts(".hit .text"), [`before ${MARKUP} after`]);
    assert.deepEqual(await texts(".group .name"), [NAME]);
  });

  test("a hit leads to its document, and Back to the hit", async () => {
    await open("search", { index: "docs", q: "LIGHTHOUSE", i: 1 });
    await page.locator(".place").press("Enter");
    await page.locator(".reader").waitFor();
    await settled();
    assert.deepEqual(await texts(".reader mark"), ["lighthouse"]);
    assert.deepEqual(await texts(".reader .escape"), ["\\u202E"]);
    assert.deepEqual(await texts("h2 .name"), [NAME]);
    assert.equal(JSON.parse((await texts(".metadata"))[0]).note, MARKUP);
    await page.goBack();
    await page.locator(".place:focus").waitFor();
  });

  test("passages of a pasted text are marked and placed", async () => {
    await open("passages", { index: "docs" });
    await page.locator("#text").fill(`Not this:${QUOTE}! Nor <i>that</i>.${MARKUP}`);
    await page.keyboard.press("Control+Enter");
    await sees("2 passages");
    await page.reload();
    await settled();
    assert.deepEqual(await texts(".pasted mark"), [QUOTE, MARKUP]);
    assert.deepEqual(await texts(".places .name"), [NAME, NAME]);
  });

  test("an opened file has a row for each record, also after a reload", async () => {
    await open("passages", { index: "docs" });
    await openFile("asked.csv", `id;text\r\nq1;Nothing of this is there\r\nq2;${QUOTE}\r\n`);
    await sees("1 of 2 records has passages in docs@1");
    assert.deepEqual(await texts(".record strong"), ["100%", "No passage"]);
    await page.getByText("q2").click();
    await page.locator(".places a").click();
    await page.locator(".reader mark").waitFor();
    await page.goBack();
    assert.equal(await page.locator(".record[open] mark").textContent(), QUOTE);
    await page.reload();
    await sees("1 of 2 records has passages in docs@1");
  });

  test("the tree opens on a click, and draws suffix links", async () => {
    await open("tree", { index: "fruit" });
    await page.getByRole("treeitem", { name: "a, 3 leaves" }).locator(".count").click();
    await page.getByRole("treeitem", { name: "ana, 2 leaves" }).waitFor();
    assert.ok((await nodes()).includes(`a<b>, leaf of ${NAME} at 5`));
    const links = await page
      .locator("path[data-from]")
      .evaluateAll((all) => all.map(({ dataset }) => `${dataset.from} ${dataset.to}`));
    // a to the root, ana to na, and na to a.
    for (const link of ["top.97 top", "top.97.110 top.110", "top.110 top.97"]) {
      assert.ok(links.includes(link), String(links));
    }
  });

  test("the dot plot shows a move and an inversion, and zooms by keys", async () => {
    const text = `><b>query</b>\n${GENOME.slice(2000)}N${turned(GENOME.slice(1000, 1700))}N${GENOME.slice(0, 500)}`;
    await open("plot", { index: "genome", text });
    const rows = await page.locator("tbody tr").allInnerTexts();
    assert.deepEqual(
      rows.map((row) => row.split(/\s+/).slice(0, 7).join(" ")),
      [
        "<b>query</b> 0 1,000 <i>chr1</i> 2,000 1,000 forward",
        "<b>query</b> 1,001 1,701 <i>chr1</i> 1,000 700 reverse",
        "<b>query</b> 1,702 2,202 <i>chr1</i> 0 500 forward",
      ],
    );
    const line = await page.locator(".matches.reverse").getAttribute("d");
    const [x1, y1, x2, y2] = line.match(/[\d.]+/g).map(Number);
    assert.ok(x1 < x2 && y1 < y2, "an inversion falls");
    await page.locator(".plot").focus();
    await page.keyboard.press("+");
    await page.keyboard.press("+");
    await page.reload();
    await sees("1 match in view");
    await page.getByRole("button", { name: "Show all" }).click();
    await sees("3 matches, the longest first");
  });
}
