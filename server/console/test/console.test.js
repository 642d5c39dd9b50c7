import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { after, afterEach, before, beforeEach, describe, test } from "node:test";
import { chromium } from "playwright-core";
import { GENOME, MARKUP, NAME, QUOTE, startServer } from "./server.js";

let server, browser, page, faults;

async function open(view, params = {}) {
  await page.goto("about:blank");
  await page.goto(`${server.url}/#/${view}?${new URLSearchParams(params)}`);
  await settled();
}

async function settled() {
  await page.locator("body:not(.loading) main > *").first().waitFor();
}

async function press(...keys) {
  for (const key of keys) {
    await page.keyboard.press(key);
    await page.locator(".working").waitFor({ state: "detached" });
  }
}

const texts = (selector) => page.locator(selector).allTextContents();
const sees = (text) => page.getByText(text).first().waitFor();
const chosen = () => page.locator("[aria-selected=true]").getAttribute("aria-label");
const nodes = () =>
  page.getByRole("treeitem").evaluateAll((all) => all.map((one) => one.ariaLabel));

describe("the console", () => {
  before(async () => {
    server = await startServer();
    const executablePath = execFileSync("sh", ["-c", "command -v chromium"]).toString().trim();
    browser = await chromium.launch({ executablePath });
  });

  after(async () => {
    await browser?.close();
    await server?.stop();
  });

  beforeEach(async ({ name }) => {
    page = await browser.newPage({ viewport: { width: 1200, height: 800 } });
    page.setDefaultTimeout(15_000);
    faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (line) => /Content Security/.test(line.text()) && faults.push(line.text()));
    page.on("request", (sent) => sent.url().startsWith(server.url) || faults.push(sent.url()));
    if (!name.includes("asks for a token")) {
      await page.addInitScript((token) => {
        if (location.protocol === "http:") {
          sessionStorage.setItem("suffixd.token", token);
        }
      }, server.token);
    }
  });

  afterEach(async ({ name }) => {
    await page.screenshot({ path: `screenshots/${name.replace(/\W+/g, "-")}.png` });
    const markup = await page.locator("main :is(img, script, b, i)").count();
    const ran = await page.evaluate(() => window.ran);
    await page.close();
    assert.deepEqual({ faults, markup, ran }, { faults: [], markup: 0, ran: undefined });
  });

  test("asks for a token, and again for a wrong one", async () => {
    await page.goto(server.url);
    await page.getByLabel("Token", { exact: true }).fill("sfx_wrong");
    await page.keyboard.press("Enter");
    await page.getByRole("dialog").getByRole("alert").waitFor();
    await page.keyboard.type(server.token);
    await page.keyboard.press("Enter");
    await sees("Size by structure");
    assert.ok(!page.url().includes(server.token));
    await page.getByRole("button", { name: "Forget token" }).click();
    await sees("This server needs a token");
  });

  test("indexes have versions and sizes", async () => {
    await server.run("tag", "docs", "first");
    await open("indexes");
    assert.deepEqual(await texts(".indexes strong"), ["docs", "fruit", "genome", "ids"]);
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
    assert.deepEqual(await texts(".reader mark"), ["lighthouse"]);
    assert.deepEqual(await texts(".reader .escape"), ["\\u202E"]);
    assert.deepEqual(await texts("h2 .name"), [NAME]);
    assert.equal(JSON.parse((await texts(".metadata"))[0]).note, MARKUP);
    await page.goBack();
    await page.locator(".place:focus").waitFor();
  });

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

  test("search takes tokens, and says why it cannot", async () => {
    await open("search", { index: "ids", q: "5, 70000" });
    assert.deepEqual(await texts(".hit mark"), ["5, 70000", "5, 70000"]);
    await open("search", { index: "docs", q: "<b>(", regex: 1 });
    assert.match(await page.getByRole("alert").innerText(), /regular expression/);
    await open("search", { index: "absent" });
    assert.match(await page.getByRole("alert").innerText(), /absent/);
  });

  test("passages of a pasted text are marked and placed", async () => {
    await open("passages", { index: "docs" });
    await page.keyboard.insertText(`Not this:${QUOTE}! Nor <i>that</i>.${MARKUP}`);
    await page.keyboard.press("Control+Enter");
    await sees("in 2 passages");
    await page.reload();
    await settled();
    assert.deepEqual(await texts(".pasted mark"), [QUOTE, MARKUP]);
    assert.deepEqual(await texts(".places .name"), [NAME, NAME]);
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

  test("the tree works by keys, and its address keeps what is open", async () => {
    await open("tree", { index: "fruit" });
    await page.locator("[aria-selected=true]").focus();
    await press("End", "ArrowRight");
    assert.equal(await chosen(), "na, 2 leaves");
    await press("l");
    assert.equal(await chosen(), "a, 3 leaves");
    const shown = await nodes();
    assert.ok(shown.includes(`nana<b>, leaf of ${NAME} at 2`));
    await page.reload();
    await settled();
    assert.deepEqual([await nodes(), await chosen()], [shown, "a, 3 leaves"]);
  });

  test("the dot plot shows a move and an inversion, and zooms by keys", async () => {
    const complement = { A: "T", C: "G", G: "C", T: "A" };
    const turned = [...GENOME.slice(1000, 1700)].reverse().map((base) => complement[base]);
    const text = `><b>query</b>\n${GENOME.slice(2000)}N${turned.join("")}N${GENOME.slice(0, 500)}`;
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
    await press("+", "+");
    await page.reload();
    await sees("1 match in view");
    await page.getByRole("button", { name: "Show all" }).click();
    await sees("3 matches, the longest first");
  });

  test("each empty view offers an example that finds something", async () => {
    for (const [view, index, found] of [
      ["search", "docs", ".hit"],
      ["passages", "docs", ".passage"],
      ["plot", "genome", ".plot"],
    ]) {
      await open(view, { index });
      await page.getByRole("button", { name: /^Try/ }).press("Enter");
      await page.locator(found).first().waitFor();
      assert.equal(await page.getByRole("alert").count(), 0);
    }
  });

  test("the theme follows the system until one is chosen", async () => {
    const dark = async () => {
      const colour = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
      return Number(colour.match(/\d+/)[0]) < 128;
    };
    await open("search", { index: "docs", q: "the" });
    assert.equal(await dark(), false);
    await page.emulateMedia({ colorScheme: "dark" });
    assert.equal(await dark(), true);
    await page.emulateMedia({ colorScheme: "light" });
    await page.getByLabel("Theme").selectOption("dark");
    await page.reload();
    await settled();
    assert.equal(await dark(), true);
  });
});
