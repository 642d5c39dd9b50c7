/** Passages gives the answer of the command, or says what it has not checked. */
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import { test } from "node:test";
import { alert, click, open, openFile, page, sees, server, texts } from "../browser.js";
import { ENTRIES, GENOME, LETTER, QUOTE, random } from "../collections.js";

export function passagesTests() {
  test("an opened file gives the answer of the command", async () => {
    const escaped = String.raw`{"id": "q", "text": "Le caf\u00e9 de la gare est ferm\u00e9 le d"}`;
    const text = "Le café de la gare est fermé le d";
    for (const [name, content] of [
      ["escaped.jsonl", escaped],
      ["escaped.jsonl.gz", gzipSync(escaped)],
      ["wide.txt", Buffer.from(`\ufeff${text}`, "utf16le")],
    ]) {
      await open("passages", { index: "notes" });
      await openFile(name, content);
      assert.deepEqual(await texts(".pasted mark"), [text]);
      assert.deepEqual(await texts(".passage strong"), ["0 to 35"]);
    }
    const { query_start, query_end } = JSON.parse(
      await server.run("match", "notes", "wide.txt", "--json"),
    );
    assert.deepEqual([query_start, query_end], [0, 35]);
    await open("passages", { index: "notes", text: escaped });
    assert.deepEqual(await texts(".pasted mark"), [text]);
  });

  test("a refusal names its cause, and the control that mends it", async () => {
    await open("passages", { index: "docs" });
    await openFile(
      "asked.jsonl",
      `{"question": "${QUOTE}"}\n{"question": \n{"question": "Who?"}\n`,
    );
    assert.match(await alert(), /“Text field”.*See File options/s);
    await page.getByText("File options", { exact: true }).click();
    await page.getByLabel("Text field").fill("question");
    await click("Find passages");
    await sees(/asked.jsonl:2: .*“Skip broken records”.*See File options/);
    await page.getByLabel("Skip broken records").check();
    await sees("1 of 1 checked record has passages");
    await sees("1 broken record not checked");
    assert.deepEqual(await texts(".record strong"), ["100%", "Not checked"]);
    await openFile("asked.zip", "PK\x03\x04");
    assert.match(await alert(), /^asked.zip: is a zip archive/);
  });

  test("what may hide a copy is named beside an empty result", async () => {
    await open("passages", { index: "docs", "text-field": "question" });
    const asked = { question: "Which of these is not in the index?", answer: QUOTE };
    await openFile("answered.jsonl", JSON.stringify(asked));
    await sees("was found in docs@1, but see the notes below");
    await sees(/not searched .*: answer/);
    await open("passages", { index: "notes" });
    await openFile("windows.txt", "one\r\ntwo a\r\none\r\ntwo b\r\nface it");
    await sees("Windows line ends (CRLF)");
  });

  test("a benchmark of 10,000 records has a row for each", async () => {
    const records = Array.from({ length: 10_000 }, (_, at) => ({
      id: `q${at}`,
      text: `${random(500, "qrstuvwxyz ")}${at % 4 === 3 ? ENTRIES[at] : ""}?`,
    }));
    await open("passages", { index: "lexicon" });
    await openFile("benchmark.jsonl", records.map((record) => JSON.stringify(record)).join("\n"));
    assert.deepEqual(await texts(".total"), ["2,500 of 10,000 records have passages in lexicon@1"]);
    const names = await page.evaluate(() =>
      [...document.querySelectorAll(".record .name")].map((name) => name.textContent),
    );
    assert.deepEqual(
      [names.length, names[0], names[2499], names[2500]],
      [10_000, "q3", "q9999", "q0"],
    );
  });

  test("a record after one with over 10,000 passages is checked", async () => {
    const records = [ENTRIES.slice(0, 10_500).join("#"), ENTRIES[20_000]];
    await open("passages", { index: "lexicon" });
    await openFile("many.jsonl", records.map((text) => JSON.stringify({ text })).join("\n"));
    assert.deepEqual(await texts(".record strong"), ["100%", "96.0%"]);
    await page.getByText("many.jsonl:1").click();
    await sees("Only the first 10,000 passages are marked and listed");
  });

  test("records that matching did not reach are not checked", async () => {
    await open("passages", { index: "lexicon" });
    let calls = 0;
    await page.route(/Search\/Match/, (route) =>
      calls++ === 0 ? route.continue() : route.abort(),
    );
    const records = [ENTRIES[0], "z".repeat(2 << 20), ENTRIES[1]];
    await openFile("cut.jsonl", records.map((text) => JSON.stringify({ text })).join("\n"));
    assert.match(await alert(), /connection to the server broke/);
    assert.deepEqual(await texts(".record strong"), ["100%", "Not checked", "Not checked"]);
    await sees("2 records not checked: matching ended early");
  });

  test("a text below the minimum length is not checked", async () => {
    for (const view of ["passages", "plot"]) {
      await open(view, { index: "docs", text: "lighthouse" });
      await sees("Nothing was checked");
      await sees("shorter than the minimum length of 20 bytes");
    }
  });

  test("a mark holds no character that is only half in the index", async () => {
    await open("passages", { index: "notes", text: "fermé le dimanche, selon Zoé" });
    assert.deepEqual(await texts(".pasted mark"), ["fermé le dimanche, selon Zo"]);
    await sees("28 of 30 bytes");
  });

  test("a pasted text is found with either line end", async () => {
    for (const text of [LETTER, "row 7 of 3000\r\nrow 8 of 3000\r\nrow 9"]) {
      await open("passages", { index: "notes" });
      await page.keyboard.insertText(text);
      await page.keyboard.press("Control+Enter");
      await sees("1 passage");
      assert.deepEqual(await texts(".total"), ["100% is in notes@1"]);
      assert.deepEqual(await texts(".pasted mark"), [text.replaceAll("\r", "")]);
    }
    await open("plot", { index: "notes", text: LETTER.replaceAll("\r", "") });
    assert.match(await page.locator("tbody").innerText(), /0\s+57\s+letter\s+0\s+57/);
  });

  test("pasted tokens and wrapped bases are one query", async () => {
    await open("passages", { index: "ids", text: "[70000, 7, 5, 70000, 9, 1]" });
    assert.deepEqual(await texts(".pasted mark"), ["70000, 7, 5, 70000, 9"]);
    const text = `  1 ${GENOME.slice(0, 15).toLowerCase()}\n 16 ${GENOME.slice(15, 30)}\n`;
    await open("passages", { index: "genome", text });
    assert.deepEqual(await texts(".pasted mark"), [GENOME.slice(0, 30)]);
  });
}
