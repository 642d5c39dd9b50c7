/** Getting and losing access. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { alert, page, sees, server, settled } from "../browser.js";

export function tokenTests() {
  test("asks for a token, and again for a wrong one", async () => {
    await page.goto(server.url);
    await page.getByLabel("Token", { exact: true }).fill("sfx_wrong");
    await page.keyboard.press("Enter");
    assert.match(await alert(), /does not know this token/);
    await page.keyboard.type(server.token);
    await page.keyboard.press("Enter");
    await sees("Size by structure");
    assert.ok(!page.url().includes(server.token));
    await page.getByRole("button", { name: "Forget token" }).click();
    await sees("This server needs a token");
  });

  test("asks for a token when its own is revoked, and says so", async () => {
    const token = await server.createToken("guest");
    await page.goto(`${server.url}/#/search?index=docs`);
    await page.getByLabel("Token", { exact: true }).fill(token);
    await page.keyboard.press("Enter");
    await sees("Search docs");
    await settled();
    await server.revokeToken("guest");
    const headers = { authorization: `Bearer ${token}` };
    while (
      await page.evaluate(async (headers) => (await fetch("metrics", { headers })).ok, headers)
    );
    await page.getByLabel("Pattern").fill("needle");
    await page.keyboard.press("Enter");
    assert.match(await alert(), /has been revoked/);
    await page.getByLabel("Token", { exact: true }).fill(server.token);
    await page.keyboard.press("Enter");
    await sees("230 hits");
  });
}
