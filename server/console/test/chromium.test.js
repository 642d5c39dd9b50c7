import { describe } from "node:test";
import { useBrowser } from "./browser.js";
import { ALL } from "./collections.js";
import { mainTests } from "./suites/main.js";
import { pageTests } from "./suites/page.js";
import { passagesTests } from "./suites/passages.js";
import { plotTests } from "./suites/plot.js";
import { questionsTests } from "./suites/questions.js";
import { searchTests } from "./suites/search.js";
import { tokenTests } from "./suites/token.js";
import { treeTests } from "./suites/tree.js";

describe("the console in Chromium", () => {
  useBrowser("chromium", ALL, { tokens: true });
  mainTests();
  tokenTests();
  pageTests();
  searchTests();
  questionsTests();
  passagesTests();
  plotTests();
  treeTests();
});
