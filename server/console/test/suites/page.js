/** What holds for every view: versions, forms, and the causes of empty results. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { alert, click, holdCalls, open, page, sees, server, settled } from "../browser.js";
import { GENOME } from "../collections.js";

export function pageTests() {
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

  test("a tab shows the newest version, and an old one says so", async () => {
    await server.run("add", "moving", await server.write("first.txt", "an otter"));
    await open("search", { index: "moving", q: "otter" });
    await page.locator(".place").click();
    await page.locator(".reader").waitFor();
    await server.run("add", "moving", await server.write("second.txt", "a beaver"));
    await page.evaluate(() => dispatchEvent(new Event("focus")));
    await sees("This is version 1 of moving, which has a newer one.");
    await page.getByRole("link", { name: "Search" }).click();
    await page.getByLabel("Pattern").fill("beaver");
    await page.keyboard.press("Enter");
    await sees("1 hit in moving@2");
    assert.equal(await page.locator(".old:visible").count(), 0);

    await page.getByLabel("Version").selectOption("moving@1");
    await sees("No hits in moving@1");
    await click("Show the newest");
    await sees("1 hit in moving@2");

    await server.run("drop", "moving");
    await page.getByLabel("Pattern").press("Enter");
    assert.match(await alert(), /index has been dropped/);
    assert.equal(await page.getByLabel("Pattern").inputValue(), "beaver");
    await page.getByLabel("Index", { exact: true }).selectOption("docs");
    await sees("No hits in docs@1");
  });

  test("keys that are typed while a call is under way are kept", async () => {
    await open("search", { index: "docs" });
    await page.keyboard.type("needle");
    const release = await holdCalls(/ListVersions/);
    await page.keyboard.press("Enter");
    await page.keyboard.type(" 2");
    await page.keyboard.press("ArrowLeft");
    release();
    await sees("230 hits");
    await page.keyboard.type("1");
    assert.equal(await page.getByLabel("Pattern").inputValue(), "needle 12");
  });

  test("keys are kept while another kind of index loads", async () => {
    await open("passages", { index: "docs" });
    const release = await holdCalls(/ListVersions/);
    await page.getByLabel("Index", { exact: true }).selectOption("genome");
    await page.locator("#text").pressSequentially("GATT");
    release();
    await page.getByLabel("Strand").waitFor();
    assert.equal(await page.locator("#text:focus").inputValue(), "GATT");
  });

  test("an empty index and a filter that selects nothing are named", async () => {
    await server.write("gone.txt", "soon");
    await server.run("add", "vacant", "gone.txt");
    await server.run("remove", "vacant", "gone.txt");
    for (const view of ["search", "passages", "tree", "plot"]) {
      const query = { q: "row", text: "row 1 of 3000 and so on" };
      await open(view, { index: "vacant", ...query });
      await sees("vacant@2 has no documents");
      await open(view, { index: "notes", ...query, include: "*.rs" });
      await sees("No name passes it. Names look like letter, accents, long");
    }
    await open("search", { index: "notes", q: "row", where: "language=en" });
    await sees(/No document has that metadata. The first documents have .*lang=en, about=/);
  });

  test("a primer is found as a catalogue writes it, with its genome's description", async () => {
    await open("search", { index: "genome", q: `5′-${GENOME.slice(100, 120)}-3′` });
    await sees("1 hit in genome@1");
    await sees("E. coli K-12");
  });

  test("an error says its cause in the words of the page", async () => {
    await open("search", { index: "absent" });
    assert.match(await alert(), /no index “absent”; it was dropped/);
    await open("search", { index: "docs@9" });
    assert.match(await alert(), /does not have this version/);
    await open("search", { index: "docs", q: "<b>(", regex: 1 });
    assert.match(await alert(), /regular expression/);
    await open("search", { index: "docs", q: "need.*7" });
    await sees("Tick “Regular expression”");
    await open("search", { index: "genome", q: "GATNACA" });
    await sees("Tick “IUPAC codes”");
  });
}
