/** The bearer token, which lasts as long as the browser's tab. */
import { h } from "./dom.js";
import { capitalized } from "./format.js";

const KEY = "suffixd.token";

let token = "";
try {
  token = sessionStorage.getItem(KEY) ?? "";
} catch {
  // The browser stores nothing for this site, so a token lasts until a reload.
}

/** @type {Promise<boolean> | undefined} */
let asking;
/** @type {HTMLElement | undefined} */
let forget;

export function storedToken() {
  return token;
}

/** @param {HTMLElement} button */
export function offerToForget(button) {
  forget = button;
  button.hidden = !token;
  button.addEventListener("click", () => {
    store("");
    location.reload();
  });
}

/**
 * Resolves to whether there is another token to try. Calls that fail together share one dialog.
 *
 * @param {string} refused
 * @param {string} message
 */
export async function askForToken(refused, message) {
  if (token !== refused && token) {
    return true;
  }
  store("");
  asking ??= ask(refused ? capitalized(message) : "").finally(() => (asking = undefined));
  return asking;
}

/** @param {string} value */
function store(value) {
  token = value;
  if (forget) {
    forget.hidden = !value;
  }
  try {
    if (value) {
      sessionStorage.setItem(KEY, value);
    } else {
      sessionStorage.removeItem(KEY);
    }
  } catch {
    // As above.
  }
}

/**
 * @param {string} refusal
 * @returns {Promise<boolean>}
 */
function ask(refusal) {
  const input = h("input", {
    type: "password",
    required: true,
    autocomplete: "off",
    placeholder: "sfx_…",
    pattern: String.raw`\s*[!-~]+\s*`,
    title: "A token has only ASCII characters, and no spaces",
  });
  const form = h(
    "form",
    { method: "dialog", onsubmit: () => store(input.value.trim()) },
    h("h2", { id: "token-title" }, "This server needs a token"),
    h(
      "p",
      { class: "muted" },
      "Whoever runs it can make one with ",
      h("code", {}, "suffixd token create"),
      ". The scope read is enough. The token is kept until you close this tab.",
    ),
    refusal && h("p", { class: "failure", role: "alert" }, refusal),
    h("label", { class: "field" }, "Token", input),
    h("button", { class: "primary" }, "Use token"),
  );
  const dialog = h("dialog", { "aria-labelledby": "token-title" }, form);
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(token !== "");
    });
  });
}
