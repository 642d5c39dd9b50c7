/** Numbers and words for people. */

const GROUPED = new Intl.NumberFormat("en");
const COMPACT = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });
const SIZES = ["B", "KiB", "MiB", "GiB", "TiB", "PiB"];

/** @param {number | string} value */
export function number(value) {
  return GROUPED.format(typeof value === "string" ? BigInt(value) : value);
}

/** @param {number | string} value */
export function compact(value) {
  return Number(value) < 10_000 ? number(value) : COMPACT.format(Number(value));
}

/**
 * @param {number | string} count
 * @param {string} one
 */
export function counted(count, one, many = `${one}s`) {
  return `${number(count)} ${Number(count) === 1 ? one : many}`;
}

/** @param {number | string} bytes */
export function size(bytes) {
  let value = Number(bytes);
  let unit = 0;
  for (; value >= 1024 && unit < SIZES.length - 1; unit++) {
    value /= 1024;
  }
  return `${value.toFixed(unit === 0 ? 0 : 1)} ${SIZES[unit]}`;
}

/**
 * Never rounds to none or to all.
 *
 * @param {number} part
 * @param {number} total
 */
export function percent(part, total) {
  if (part === 0 || part === total) {
    return part === 0 ? "0%" : "100%";
  }
  const share = (100 * part) / total;
  return share < 0.1 ? "<0.1%" : `${Math.min(share, 99.9).toFixed(1)}%`;
}

/**
 * Turns `TREE_KIND_CHILD_TABLE` into `child-table`, as commands write it.
 *
 * @param {string} value
 * @param {string} prefix
 */
export function enumName(value, prefix) {
  return value
    .slice(prefix.length + 1)
    .toLowerCase()
    .replaceAll("_", "-");
}

/**
 * Makes a sentence of an error's message.
 *
 * @param {string} message
 */
export function capitalized(message) {
  return message.replace(/^[a-z]+(?= )/, (word) => word.charAt(0).toUpperCase() + word.slice(1));
}
