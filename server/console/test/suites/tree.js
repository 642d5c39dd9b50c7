/** The suffix tree. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { click, holdCalls, isInView, open, page, sees, settled } from "../browser.js";
import { ENTRIES, NAME } from "../collections.js";

const node = (name) => page.getByRole("treeitem", { name, exact: true }).first();
const clickNode = (name) => node(name).locator("text").last().click();
const chosen = (name) => page.getByRole("treeitem", { name, selected: true }).waitFor();
const nodes = () =>
  page.getByRole("treeitem").evaluateAll((all) => all.map((one) => one.ariaLabel));

async function survivesReload(name) {
  const shown = await nodes();
  await page.reload();
  await settled();
  await chosen(name);
  assert.deepEqual(await nodes(), shown);
}

export function treeTests() {
  test("the tree works by keys, and its address keeps what is open", async () => {
    await open("tree", { index: "fruit" });
    await page.locator("[aria-selected=true]").focus();
    const release = await holdCalls(/Navigate/);
    for (const key of ["End", "ArrowRight", "l"]) {
      await page.keyboard.press(key);
    }
    release();
    await chosen("a, 3 leaves");
    assert.ok((await nodes()).includes(`nana<b>, leaf of ${NAME} at 2`));
    await survivesReload("a, 3 leaves");
  });

  test("25,000 ends of documents fold into one row", async () => {
    await open("tree", { index: "lexicon", q: "Webster" });
    await clickNode("Webster], 25,004 leaves");
    await node("25,000 documents end here").waitFor();
    const shown = await nodes();
    const children = shown.slice(shown.indexOf("25,000 documents end here") + 1);
    assert.deepEqual(
      children.map((child) => child.split(",")[0]),
      ["Webster] z Webster.", "Webster]. Webster.", "Webster]; "],
    );
    await clickNode("25,000 documents end here");
    await node("Webster], leaf of e11 at 26").waitFor();
    await survivesReload("25,000 documents end here");
  });

  test("a start with a line break ticks nothing, and a word typed then is text", async () => {
    await open("tree", { index: "notes", q: "one" });
    await click("Find its occurrences");
    await sees("2 hits in notes@1");
    assert.equal(await page.getByLabel("Hex").isChecked(), false);
    await open("tree", { index: "notes", q: "on" });
    await clickNode("one\\ntwo , 2 leaves");
    await click("Start the tree here");
    await page.locator(".chip", { hasText: "one\\ntwo" }).waitFor();
    await settled();
    await page.getByLabel("Start at").fill("face");
    await page.keyboard.press("Enter");
    await chosen("face, 2 leaves");
    assert.equal(await page.getByLabel("Hex").isChecked(), false);
  });

  test("three quick clicks open three nodes", async () => {
    await open("tree", { index: "genome" });
    const release = await holdCalls(/Navigate/);
    for (const base of "ACG") {
      await clickNode(new RegExp(`^${base}, `));
    }
    release();
    for (const base of "ACG") {
      await node(new RegExp(`^${base}T, `)).waitFor();
    }
  });

  test("a link to a node that is not shown makes the picture grow", async () => {
    await page.setViewportSize({ width: 1200, height: 450 });
    await open("tree", { index: "genome", q: "GAT" });
    const before = await nodes();
    await click("Follow the suffix link");
    await chosen(/^AT, /);
    assert.ok(await isInView(page.locator("[aria-selected=true] .count")));
    const after = await nodes();
    assert.ok(before.every((label) => after.includes(label)));
    assert.match(after[0], /^root, 3,000 leaves/);
    await survivesReload(/^AT, /);
    await clickNode("More children");
    await node(/^T, /).waitFor();
    assert.equal((await nodes()).filter((label) => /^[ACGT], /.test(label)).length, 4);
  });

  test("a leaf's link leads to the next leaf, also among folded ends", async () => {
    await open("tree", { index: "lexicon", q: `${ENTRIES[77].slice(-8)} [` });
    await page.locator("[aria-selected=true]").focus();
    for (let start = 17; start <= 26; start++) {
      await page.keyboard.press("l");
      await chosen(new RegExp(`leaf of e77 at ${start}$`));
    }
  });
}
