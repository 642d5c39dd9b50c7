/** The bearer token, which lasts as long as the browser's tab. */
import { h } from "./dom.js";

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
/** Whether the token was typed, and no call has passed with it yet. */
let untried = false;

export function storedToken() {
  return token;
}

export function acceptToken() {
  untried = false;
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
 */
export async function askForToken(refused) {
  if (token !== refused && token) {
    return true;
  }
  const cause = untried
    ? "The server does not know this token. Check that you copied all of it."
    : "The server no longer takes your token: it has been revoked.";
  store("");
  asking ??= ask(refused && cause).finally(() => (asking = undefined));
  return asking;
}

/** @param {string} value */
function store(value) {
  token = value;
  untried = true;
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
