/** Has the server cut a file or pasted text into queries, with the readers of the command. */
import { upload } from "./api.js";
import { size } from "./format.js";
import { memo } from "./memo.js";
import { fileOf } from "./route.js";
import { join, parse, received } from "./symbols.js";

/** @import { Page } from "./page.js" */
/** @import { Content } from "./symbols.js" */

/**
 * @typedef {{name: string, content: Content}} Query
 * @typedef {object} Input
 * @property {Query[]} queries
 * @property {string} format What it was read as.
 * @property {number} skipped Broken records that were passed over.
 * @property {string[]} notes
 * @property {Query} [crlf] A pasted text with the other line ends. A browser's box keeps only \n.
 */

/** The keys of an address that are options of the command too. */
const OPTIONS = ["format", "text-field", "id-field", "names", "keep-gaps", "skip-bad"];
const LARGEST_FILE = 60 << 20;
const PLAIN = "plain text";

/** @type {(key: unknown[], work: () => Promise<Input>) => Promise<Input>} */
const last = memo();

/** @param {Page} page */
export function hasInput({ params }) {
  return Boolean(params.opened ? fileOf(params) : params.text);
}

/**
 * @param {Page} page
 * @param {AbortSignal} signal
 */
export function inputOf({ params, target }, signal) {
  const file = fileOf(params);
  const options = JSON.stringify({
    ...Object.fromEntries(OPTIONS.map((key) => [key, params[key]])),
    name: file?.name ?? "Your text",
    alphabet: target.alphabet.toUpperCase(),
    pasted: file ? "" : "1",
  });
  const { text = "", hex } = params;
  const source = file ? [file] : [text, hex];
  return last([options, ...source], async () => {
    if (!file && hex && target.alphabet === "bytes") {
      const queries = [{ name: "Your text", content: parse(text, target, hex) }];
      return { queries, format: "bytes in hex", skipped: 0, notes: [] };
    }
    const input = await read(new Blob([options, "\n", file ? await bytesOf(file) : text]), signal);
    if (target.alphabet === "tokens") {
      input.queries.forEach((query) => (query.content = tokensOf(query.content)));
    }
    if (input.queries.every((query) => query.content.length === 0)) {
      throw new Error(`${file ? `“${file.name}”` : "this text"} has no ${target.unit}s to match`);
    }
    if (
      !file &&
      target.alphabet === "bytes" &&
      input.format === PLAIN &&
      /^[^\r]*\n[^\r]*$/.test(text)
    ) {
      input.crlf = { name: "Your text", content: parse(text.replaceAll("\n", "\r\n"), target, "") };
    }
    return input;
  });
}

/** @param {File} file */
async function bytesOf(file) {
  if (file.size > LARGEST_FILE) {
    throw new Error(`“${file.name}” is over ${size(LARGEST_FILE)}; use the command suffixd match`);
  }
  return file.arrayBuffer().catch((/** @type {unknown} */ cause) => {
    throw new Error(`“${file.name}” has changed, moved or is a folder; open it again`, { cause });
  });
}

/**
 * @param {Blob} body
 * @param {AbortSignal} signal
 */
async function read(body, signal) {
  /** @type {Input} */
  const input = { queries: [], format: PLAIN, skipped: 0, notes: [] };
  let parts = [];
  for await (const { name, data, more, summary } of upload(body, signal)) {
    if (summary) {
      Object.assign(input, summary);
    } else {
      parts.push(received({ data }));
      if (!more) {
        input.queries.push({ name, content: join(parts) });
        parts = [];
      }
    }
  }
  return input;
}

/** @param {Content} bytes Four for each token, the highest first. */
function tokensOf(bytes) {
  const view = new DataView(bytes.buffer);
  return Uint32Array.from({ length: bytes.length / 4 }, (_, at) => view.getUint32(4 * at));
}
