/**
 * Addresses, as `#/view?key=value`. All is in the fragment, which browsers do not send. A value too
 * long for an address is kept with the history's entry, and `kept` names its key. An opened file
 * is kept there too, and `opened` names it.
 */

/** @typedef {Record<string, string | undefined>} Params */

const LONGEST = 8000;

/** @type {(fromForm: boolean) => void} */
let listener = () => {};

/** @param {(fromForm: boolean) => void} render */
export function onRoute(render) {
  listener = render;
  addEventListener("popstate", () => {
    // Chromium keeps an entry's file over a reload only if it was stored since the last move.
    history.replaceState({ ...history.state, file: fileOf(current().params) }, "");
    render(false);
  });
}

/** @type {Map<string | undefined, File>} A browser may drop a file from the history. */
const files = new Map();

/**
 * Returns the value of `opened` for a file.
 *
 * @param {File} file
 */
export function keepFile(file) {
  const id = String(Date.now());
  files.set(id, file);
  return id;
}

/** @param {Params} params */
export function fileOf({ opened }) {
  if (opened && !files.has(opened) && history.state?.file) {
    files.set(opened, history.state.file);
  }
  return files.get(opened);
}

/** @returns {{view: string, params: Params}} */
export function current() {
  const [, view = "", query = ""] = /^#?\/?([^?]*)\??(.*)$/s.exec(location.hash) ?? [];
  const params = Object.fromEntries(new URLSearchParams(query));
  return { view, params: { ...params, ...history.state?.kept } };
}

/**
 * @param {string} view
 * @param {Params} params
 */
export function href(view, params = {}) {
  const query = new URLSearchParams();
  for (const [key, value] of Object.entries(params)) {
    if (value) {
      query.set(key, value);
    }
  }
  return `#/${view}${query.size ? "?" : ""}${query}`.replace(/%(40|2C|3A)/g, decodeURIComponent);
}

/**
 * Shows another address.
 *
 * @param {string} view
 * @param {Params} params
 * @param {boolean} fromForm The form stays as it is if it made the address.
 */
export function go(view, params, fromForm = false) {
  const { address, kept } = split(view, params);
  const same = address === location.hash && Object.keys(kept).length === 0;
  history[same ? "replaceState" : "pushState"]({ kept, file: fileOf(params) }, "", address);
  listener(fromForm);
}

/**
 * Changes the address to what is already shown, with no new step for Back.
 *
 * @param {Params} changes
 */
export function amend(changes) {
  const { view, params } = current();
  if (Object.entries(changes).some(([key, value]) => (params[key] || "") !== (value || ""))) {
    const { address, kept } = split(view || "indexes", { ...params, ...changes });
    history.replaceState({ ...history.state, kept }, "", address);
  }
}

/**
 * Notes which result the reader left by, for when they come back.
 *
 * @param {number} place
 */
export function markPlace(place) {
  history.replaceState({ ...history.state, place }, "");
}

/** @returns {number | undefined} */
export function markedPlace() {
  return history.state?.place;
}

/**
 * Reads a whole number of an address.
 *
 * @param {string | undefined} value
 * @param {number} otherwise
 */
export function whole(value, otherwise) {
  return value && /^\d{1,15}$/.test(value) ? Number(value) : otherwise;
}

/**
 * @param {string} view
 * @param {Params} params
 */
function split(view, params) {
  const entries = Object.entries(params).filter(([key]) => key !== "kept");
  const kept = Object.fromEntries(entries.filter(([, value]) => (value?.length ?? 0) > LONGEST));
  const short = Object.fromEntries(entries.filter(([key]) => !(key in kept)));
  return { address: href(view, { ...short, kept: Object.keys(kept).join(",") }), kept };
}
