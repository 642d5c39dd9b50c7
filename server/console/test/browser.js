/** The browser and server of the tests, and what the tests do with a page. */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { env } from "node:process";
import { after, afterEach, before, beforeEach } from "node:test";
import { chromium, firefox } from "playwright-core";
import { startServer } from "./server.js";

export const PHONE = { width: 390, height: 800 };

export let server, page;

function launch(program) {
  const executablePath = execFileSync("sh", ["-c", `command -v ${program}`])
    .toString()
    .trim();
  // The channel drives a stock Firefox, through WebDriver BiDi. Playwright 1.65 and later send a
  // command that Firefox 153 lacks.
  return program === "chromium"
    ? chromium.launch({ executablePath })
    : firefox.launch({ executablePath, channel: "moz-firefox" });
}

/** Gives each test of a suite a new page. A test whose name has “asks for a token” has none. */
export function useBrowser(program, files, options) {
  let browser, faults;
  before(async () => {
    [server, browser] = await Promise.all([startServer(files, options), launch(program)]);
  });

  after(async () => {
    await browser?.close();
    await server?.stop();
  });

  beforeEach(async ({ name }) => {
    const viewport = { width: 1200, height: 800 };
    page = await browser.newPage({ viewport, ignoreHTTPSErrors: true });
    page.setDefaultTimeout(Number(env.CONSOLE_TEST_TIMEOUT ?? 120_000));
    faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (line) => /Content.Security/.test(line.text()) && faults.push(line.text()));
    page.on(
      "request",
      (sent) =>
        /^http/.test(sent.url()) && !sent.url().startsWith(server.url) && faults.push(sent.url()),
    );
    if (server.token && !name.includes("asks for a token")) {
      await page.addInitScript((token) => {
        if (location.protocol.startsWith("http")) {
          sessionStorage.setItem("suffixd.token", token);
        }
      }, server.token);
    }
  });

  afterEach(async ({ name }) => {
    // In Firefox, taking a screenshot adds a style that the page's policy refuses.
    const reported = [...faults];
    const path = `screenshots/${program}/${name.replace(/\W+/g, "-")}`;
    await paint(`${path}.png`);
    await page.setViewportSize(PHONE);
    await paint(`${path}-phone.png`);
    const markup = await page.locator("main :is(img, script, b, i)").count();
    const { ran, wide } = await page.evaluate(() => ({
      ran: "ran" in window,
      wide: document.documentElement.scrollWidth > innerWidth,
    }));
    await page.close();
    assert.deepEqual(
      { faults: reported, markup, ran, wide },
      { faults: [], markup: 0, ran: false, wide: false },
    );
  });
}

/** Lets the page draw itself. Screenshots are only for people to look at, and take a while. */
async function paint(path) {
  await (env.CONSOLE_SCREENSHOTS
    ? page.screenshot({ path })
    : page.evaluate(async () => {
        await new Promise(requestAnimationFrame);
        await new Promise(requestAnimationFrame);
      }));
}

export async function open(view, params = {}) {
  await page.goto("about:blank");
  await page.goto(`${server.url}/#/${view}?${new URLSearchParams(params)}`);
  await settled();
}

export async function settled() {
  await page.waitForFunction(() => !document.body.classList.contains("loading"));
}

export async function openFile(name, content) {
  await page.locator("[type=file]").setInputFiles(await server.write(name, content));
  await page.locator(".chip", { hasText: name }).waitFor();
  await settled();
}

/** Holds back the calls whose path matches, until the function that it returns is called. */
export async function holdCalls(path) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route(path, async (route) => {
    await released;
    await route.continue().catch(() => {});
  });
  return release;
}

/** Tells whether the middle of an element is on the screen, and under no other. */
export function isInView(locator) {
  return locator.evaluate((element) => {
    const { left, top, width, height } = element.getClientRects()[0];
    return element.contains(document.elementFromPoint(left + width / 2, top + height / 2));
  });
}

export const texts = (selector) => page.locator(selector).allTextContents();
export const sees = (text) => page.getByText(text).filter({ visible: true }).first().waitFor();
export const alert = () => page.getByRole("alert").innerText();
export const click = (name) => page.getByRole("button", { name }).click();
export const lineNumbers = (selector) =>
  page.locator(selector).evaluateAll((all) => all.map((line) => Number(line.dataset.line)));
