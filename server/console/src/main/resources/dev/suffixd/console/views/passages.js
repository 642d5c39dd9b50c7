/** Which passages of a text are in the index, and where. */
import { add, fill, h } from "../lib/dom.js";
import { exampleQuery } from "../lib/examples.js";
import { memo } from "../lib/memo.js";
import { hasInput, inputOf } from "../lib/queries.js";
import { rowsOf, survey } from "../passages/model.js";
import { report } from "../passages/report.js";
import { emptyIndex, nothingSearched } from "../ui/empty.js";
import { tryExample } from "../ui/fields.js";
import { beginOf, pasteForm } from "../ui/paste.js";
import { inBrowserWords } from "../ui/reading.js";
import { attempt, notice, offer, wrongLayout } from "../ui/states.js";

/** @import { Page, View } from "../lib/page.js" */
/** @import { Row } from "../passages/model.js" */

/** @type {(key: unknown[], work: () => Promise<Row[]>) => Promise<Row[]>} */
const lastSurvey = memo();

/** @type {View} */
export const passagesView = {
  title: "Passages",
  lede: "Which parts of a text are in the index, and where.",
  picks: true,
  prefers: (target) => target.linked,
  form: (page) => pasteForm(page, "Find passages", undefined),
  async show(page) {
    const { target } = page;
    if (!target.linked) {
      add(page.root, wrongLayout(target, "match a text", "balanced, small or fast"));
    } else if (hasInput(page)) {
      await results(page);
    } else {
      const empty = notice(
        `Is it in ${target.name}?`,
        "Paste a text or open a file to check a quotation, trace copied code, or see whether a benchmark leaked.",
      );
      add(page.root, emptyIndex(page) ?? empty);
      await offer(
        empty,
        exampleQuery(target, target.alphabet === "tokens" ? 90 : 600, page.signal),
        () => "Try an example from this index",
        (text) => tryExample(page, { text }),
      );
    }
  },
};

/** @param {Page} page */
async function results(page) {
  const [status, holder] = [h("div"), h("div", { class: "view" })];
  add(page.root, status, holder);
  /** @type {Promise<void> | undefined} */
  let reported;
  await attempt(status, page.signal, "Matching", async (signal, onProgress) => {
    const begin = beginOf(page);
    const nothing = await nothingSearched(page, signal);
    fill(holder, nothing);
    if (nothing) {
      return;
    }
    const input = await inputOf(page, signal).catch(inBrowserWords);
    let rows = rowsOf(input);
    // An index that is made anew starts again at version 1.
    const key = [input, JSON.stringify(begin), page.details.index.version.create_time];
    try {
      rows = await lastSurvey(key, () =>
        survey(begin, input, rows, signal, onProgress).then(() => rows),
      );
    } finally {
      // After Stop or an error, the rows say how far it got.
      if (!page.signal.aborted && rows[0]?.finished) {
        reported = report(holder, page, input, rows);
      }
    }
  });
  await reported;
}
