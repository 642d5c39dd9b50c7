/** The indexes, and one of them in detail. */
import { add, h } from "../lib/dom.js";
import { counted, enumName, number, size } from "../lib/format.js";
import { href } from "../lib/route.js";
import { targetOf } from "../lib/target.js";
import { cell, facts, numberCell, paged, table } from "../ui/lists.js";
import { sizes } from "../ui/sizes.js";
import { notice } from "../ui/states.js";

/** @import { IndexInfo, VersionInfo } from "../lib/messages.js" */
/** @import { Page, View } from "../lib/page.js" */

const TIME = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

/** @type {View} */
export const indexesView = {
  title: "Indexes",
  lede: "What this server holds, and what it takes to hold it.",
  async show(page) {
    const list = page.indexes.map((info) => entry(info, info.name === page.target.name));
    add(
      page.root,
      h(
        "div",
        { class: "split" },
        h("ul", { class: "indexes", "aria-label": "Indexes" }, list),
        h("div", { class: "view" }, overview(page), sizes(page), versions(page)),
      ),
    );
  },
};

export function noIndexes() {
  return notice(
    "There are no indexes yet",
    "Or none that your token may read. Add a folder, FASTA, JSON Lines or Parquet, and reload.",
    h("pre", {}, "suffixd add notes ~/notes"),
  );
}

/**
 * @param {IndexInfo} info
 * @param {boolean} chosen
 */
function entry(info, chosen) {
  const { name, version } = info;
  const link = h(
    "a",
    {
      id: `index-${name}`,
      href: href("indexes", { index: name }),
      "aria-current": chosen && "true",
    },
    h("strong", {}, name),
    h("span", { class: "badge" }, targetOf(info, name).alphabet),
    h("small", {}, `${counted(version.documents, "document")} · ${size(version.bytes)}`),
  );
  return h("li", {}, link);
}

/** @param {Page} page */
function overview({ target, details }) {
  const { settings, version } = details.index;
  const lcp = enumName(settings.lcp, "LCP");
  const bits = (8 * Number(version.bytes)) / Number(version.symbols);
  const search = href("search", { index: target.index });
  return h(
    "section",
    { class: "card" },
    h(
      "div",
      { class: "heading" },
      h("h2", { class: "large" }, target.name),
      h("span", { class: "muted" }, `version ${version.version}`),
      tags(version),
      h("a", { class: "button primary end", href: search }, "Search this index"),
    ),
    facts("figures", [
      ["Documents", number(version.documents)],
      [`Text, in ${target.unit}s`, number(version.symbols)],
      ["On disk", size(version.bytes)],
      [`Bits a ${target.unit}`, Number.isFinite(bits) && bits > 0 && bits.toFixed(1)],
    ]),
    facts("inline", [
      ["Alphabet", target.alphabet],
      ["Layout", target.layout],
      ["Tree", enumName(settings.tree, "TREE_KIND")],
      ["Tree sampling", settings.tree_sampling > 0 && String(settings.tree_sampling)],
      ["Search", enumName(settings.search, "SEARCH_METHOD")],
      ["LCP", lcp !== "none" && lcp],
      ["Block size", settings.block_size > 0 && String(settings.block_size)],
      ["Stored text", enumName(settings.text, "STORED_TEXT")],
      ["Document listing", settings.document_listing && "yes"],
    ]),
  );
}

/** @param {Page} page */
function versions(page) {
  const body = h("tbody");
  const { footer } = paged(body, page.versions, (version) => {
    const index = `${page.target.name}@${version.version}`;
    const chosen = index === page.target.pinned;
    const link = { id: `version-${version.version}`, href: href("indexes", { index }) };
    return h(
      "tr",
      { "aria-current": chosen && "true" },
      cell(h("a", link, index)),
      cell(tags(version)),
      cell(TIME.format(new Date(version.create_time))),
      cell(enumName(version.cause, "CAUSE")),
      numberCell(number(version.documents)),
      numberCell(size(version.bytes)),
    );
  });
  const headings = ["Version", "Tags", "Made", "By", "#Documents", "#Size"];
  return h(
    "section",
    { class: "card" },
    h("h2", {}, "Versions"),
    table("Versions", headings, body),
    footer,
  );
}

/** @param {VersionInfo} version */
function tags(version) {
  return version.tags.map((tag) => h("span", { class: "badge tag" }, tag));
}
