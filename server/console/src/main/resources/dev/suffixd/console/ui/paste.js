/** The form of the views that match a text: pasted, or opened from a file. */
import { fill, h } from "../lib/dom.js";
import { counted, size } from "../lib/format.js";
import { fileOf, keepFile, whole } from "../lib/route.js";
import {
  chip,
  hexBox,
  labelled,
  queryForm,
  strandOf,
  strandSelect,
  submitButton,
} from "./fields.js";
import { filterFields, filterOf } from "./filter.js";
import { readingFields } from "./reading.js";
import { name } from "./text.js";

/** @import { Child } from "../lib/dom.js" */
/** @import { Page } from "../lib/page.js" */

/** A longer text would make its box slow. */
const EDITABLE = 200_000;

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
  const { params, target } = page;
  const { text = "", kept, min } = params;
  const { label, hint, least } = ALPHABETS[target.alphabet] ?? TEXT;
  const editable = text.length <= EDITABLE;
  const long = `${counted(text.length, "character")}, too many to edit here. Paste to replace them.`;
  const area = h(
    "textarea",
    {
      id: "text",
      class: "first",
      rows: 5,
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

  let opened = fileOf(params) && params.opened;
  const fileSlot = h("div");
  const showFile = () => {
    const file = fileOf({ opened });
    area.hidden = Boolean(file);
    fill(
      fileSlot,
      file && chip([name(file.name), ` · ${size(file.size)}`], "Close the file", close),
    );
  };
  const close = () => {
    opened = undefined;
    showFile();
    area.focus();
  };
  /** @param {File | undefined} chosen */
  const open = (chosen) => {
    if (chosen) {
      opened = keepFile(chosen);
      showFile();
      area.form?.requestSubmit();
    }
  };
  const picker = h("input", { type: "file", hidden: true });
  picker.addEventListener("change", () => {
    open(picker.files?.[0]);
    picker.value = "";
  });
  showFile();

  const minimum = { type: "number", id: "min", name: "min", min: 1, placeholder: least };
  const missing = params.opened ? !opened : kept?.split(",").includes("text") && !text;
  const lost = h(
    "p",
    { class: "warning", hidden: !missing },
    "A link does not carry a file or a long text. Open or paste it again.",
  );
  const children = [
    area,
    fileSlot,
    h(
      "div",
      { class: "options" },
      submitButton(action),
      h("button", { type: "button", id: "open", onclick: () => picker.click() }, "Open a file…"),
      options,
      labelled("Minimum length", h("input", { ...minimum, value: min })),
      strandSelect(page),
      hexBox(page),
    ),
    readingFields(page),
    filterFields(params),
    lost,
    picker,
  ];
  const form = queryForm(page, children, () => ({ text: edited ? area.value : text, opened }));
  form.element.addEventListener("submit", () => (lost.hidden = true));
  // By default a browser leaves the page for a file that is dropped on it.
  for (const type of /** @type {const} */ (["dragover", "drop"])) {
    form.element.addEventListener(type, (event) => {
      if (event.dataTransfer?.types.includes("Files")) {
        event.preventDefault();
        open(type === "drop" ? event.dataTransfer.files[0] : undefined);
      }
    });
  }
  return form;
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
