/** The form of the views that match a text: pasted, or opened from a file. */
import { h } from "../lib/dom.js";
import { counted, size } from "../lib/format.js";
import { whole } from "../lib/route.js";
import { typed } from "../lib/symbols.js";
import {
  hexBox,
  labelled,
  queryForm,
  strandOf,
  strandSelect,
  submit,
  submitButton,
} from "./fields.js";
import { filterFields, filterOf } from "./filter.js";
import { attempt } from "./states.js";

/** @import { Child } from "../lib/dom.js" */
/** @import { Page } from "../lib/page.js" */

/** A longer text would make its box slow. */
const EDITABLE = 200_000;
/** Browsers bound what an entry of the history may hold. */
const LARGEST_FILE = 16 << 20;

/** @type {Record<string, {label: string, hint: string, least: number}>} */
const ALPHABETS = {
  dna: { label: "Sequence", hint: "Paste FASTA, or only bases", least: 20 },
  protein: { label: "Sequence", hint: "Paste FASTA, or only residues", least: 10 },
  tokens: { label: "Tokens", hint: "Paste token ids, such as 12,7,99", least: 5 },
};
const TEXT = { label: "Text", hint: "Paste any text", least: 20 };

/**
 * @param {Page} page
 * @param {string} action
 * @param {Child} options
 */
export function pasteForm(page, action, options) {
  const { text = "", kept, min } = page.params;
  const { label, hint, least } = ALPHABETS[page.target.alphabet] ?? TEXT;
  const editable = text.length <= EDITABLE;
  const long = `${counted(text.length, "character")}, too many to edit here. Paste to replace them.`;
  const area = h(
    "textarea",
    {
      id: "text",
      class: "first",
      rows: text ? 4 : 7,
      "aria-label": label,
      placeholder: editable ? hint : long,
      spellcheck: "false",
    },
    editable && text,
  );
  // A box turns \r\n into \n, so the text is taken from it only once it was edited.
  let edited = false;
  area.addEventListener("input", () => (edited = true));
  area.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
      area.form?.requestSubmit();
    }
  });

  const status = h("div");
  const file = h("input", { type: "file", hidden: true });
  file.addEventListener("change", () => {
    const chosen = file.files?.[0];
    file.value = "";
    if (chosen) {
      void attempt(status, page.signal, "Reading the file", async (signal) => {
        const opened = typed(await bytesOf(chosen), false);
        signal.throwIfAborted();
        if (opened.hex && page.target.alphabet !== "bytes") {
          throw new Error("this file is not text; open a plain or gzipped one");
        }
        submit(page, { hex: undefined, ...opened });
      });
    }
  });

  const minimum = {
    type: "number",
    id: "min",
    name: "min",
    min: 1,
    value: min,
    placeholder: least,
  };
  const children = [
    area,
    h(
      "div",
      { class: "options" },
      submitButton(action),
      h("button", { type: "button", id: "open", onclick: () => file.click() }, "Open a file…"),
      options,
      labelled("Minimum length", h("input", minimum)),
      strandSelect(page),
      hexBox(page),
    ),
    filterFields(page.params),
    kept?.split(",").includes("text") &&
      h(
        "p",
        { class: "muted small" },
        text
          ? "This text is too long for an address. It survives a reload, but a link will not carry it."
          : "The text of this link was too long for its address. Paste it or open it again.",
      ),
    file,
    status,
  ];
  return queryForm(page, text !== "", children, () => ({ text: edited ? area.value : text }));
}

/**
 * Returns the form's part of a Match's `begin`.
 *
 * @param {Page} page
 */
export function beginOf(page) {
  return {
    index: page.target.pinned,
    min_length: whole(page.params.min, (ALPHABETS[page.target.alphabet] ?? TEXT).least),
    strand: strandOf(page),
    filter: filterOf(page.params),
  };
}

/** @param {File} file */
async function bytesOf(file) {
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  const packed = first === 0x1f && second === 0x8b;
  const source = packed
    ? file.stream().pipeThrough(new DecompressionStream("gzip"))
    : file.stream();
  const reader = source.getReader();
  const parts = [];
  for (let length = 0; length <= LARGEST_FILE;) {
    const { done, value } = await reader.read().catch((/** @type {unknown} */ cause) => {
      throw new Error("this file cannot be read; if it is compressed, unpack it first", { cause });
    });
    if (done) {
      return new Uint8Array(await new Blob(parts).arrayBuffer());
    }
    parts.push(value);
    length += value.length;
  }
  await reader.cancel();
  throw new Error(`this file holds over ${size(LARGEST_FILE)}; use the command suffixd match`);
}
