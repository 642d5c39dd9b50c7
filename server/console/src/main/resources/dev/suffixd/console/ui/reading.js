/** The options for reading a file, and what the readers say, in the words of this page. */
import { ServerError } from "../lib/api.js";
import { h } from "../lib/dom.js";
import { counted } from "../lib/format.js";
import { fileOf } from "../lib/route.js";
import { checkbox, labelled, select } from "./fields.js";
import { name } from "./text.js";

/** @import { Page } from "../lib/page.js" */
/** @import { Input } from "../lib/queries.js" */

const TITLE = "File options";

/** @type {[string, string][]} */
const FORMATS = [
  ["", "Detect"],
  ["plain", "Plain text"],
  ["jsonl", "JSON"],
  ["csv", "CSV or TSV"],
  ["parquet", "Parquet"],
  ["arrow", "Arrow"],
  ["npy", "NumPy"],
  ["fasta", "FASTA"],
  ["fastq", "FASTQ"],
  ["genbank", "GenBank"],
  ["embl", "EMBL"],
  ["gff", "GFF"],
];

const LABELS = {
  "text-field": "Text field",
  "id-field": "Name field",
  names: "One sequence a line",
  "keep-gaps": "Keep gaps",
  "skip-bad": "Skip broken records",
};

/** @param {Page} page */
export function readingFields(page) {
  const { params, target } = page;
  /** @type {(key: "text-field" | "id-field", placeholder: string) => object} */
  const field = (key, placeholder) => ({ id: key, name: key, placeholder, spellcheck: "false" });
  const textField = h(
    "textarea",
    { ...field("text-field", "text"), rows: 1 },
    params["text-field"],
  );
  const idField = h("input", { ...field("id-field", "id"), value: params["id-field"] });
  const open = ["format", ...Object.keys(LABELS)].some((key) => params[key]);
  return h(
    "details",
    { open },
    h("summary", {}, TITLE),
    h(
      "div",
      { class: "columns" },
      labelled(LABELS["text-field"], textField, { class: "field" }),
      labelled(LABELS["id-field"], idField, { class: "field" }),
    ),
    h(
      "div",
      { class: "options" },
      select("format", "Format", FORMATS, params.format),
      checkbox(page, "skip-bad", LABELS["skip-bad"]),
      target.sequence && checkbox(page, "names", LABELS.names, { value: "file:line" }),
      target.sequence && checkbox(page, "keep-gaps", LABELS["keep-gaps"]),
    ),
    h("p", { class: "muted small" }, "A text field is a path, such as doc.text. Give one a line."),
  );
}

/**
 * Says how an input was read, and what of it was left out.
 *
 * @param {Page} page
 * @param {Input} input
 */
export function inputNotes({ params }, { queries, format, skipped, notes }) {
  const file = fileOf(params);
  const all = queries.length + skipped;
  const records = all > 1 ? `: ${counted(all, "record")}` : "";
  const read = [file ? name(file.name) : "Your text", ` was read as ${format}${records}.`];
  return [
    skipped > 0 &&
      h("p", { class: "warning" }, `${counted(skipped, "broken record")} not checked.`),
    h("p", { class: "muted small" }, read),
    ...notes.map((note) => h("p", { class: "warning" }, name(withControls(note)))),
  ];
}

/**
 * Throws an error of reading again, with the command's options replaced by this page's controls.
 *
 * @param {unknown} error
 * @returns {never}
 */
export function inBrowserWords(error) {
  const refused = error instanceof ServerError && error.reason === "BAD_INPUT";
  throw refused ? new Error(withControls(error.message), { cause: error }) : error;
}

/** @param {string} message */
function withControls(message) {
  const labels = new Map(Object.entries(LABELS));
  const formats = new Map(FORMATS);
  const changed = message
    .replace("give its --format", "choose its Format")
    .replace(/--format (\w+)/g, (option, value) =>
      formats.has(value) ? `Format “${formats.get(value)}”` : option,
    )
    .replace(/--([a-z-]+)(?: file:line)?/g, (option, key) =>
      labels.has(key) ? `“${labels.get(key)}”` : option,
    );
  const shown = changed.replace(/an index (?:made )?with --alphabet (\w+)/g, "an index of $1");
  return [
    shown,
    changed !== message && `See ${TITLE} above`,
    /--\w|SUFFIXD_/.test(shown) && "The command suffixd match has the other options",
  ]
    .filter(Boolean)
    .join(". ");
}
