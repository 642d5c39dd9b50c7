import { describe } from "node:test";
import { useBrowser } from "./browser.js";
import { ALL, SMALL } from "./collections.js";
import { mainTests } from "./suites/main.js";
import { plotTests } from "./suites/plot.js";
import { tokenTests } from "./suites/token.js";

describe("the console in Firefox", () => {
  useBrowser("firefox-esr", ALL, {});
  mainTests();
  plotTests();
});

describe("the console in Firefox, over TLS and with a token", () => {
  useBrowser("firefox-esr", SMALL, { tokens: true, tls: true });
  mainTests();
  tokenTests();
});
