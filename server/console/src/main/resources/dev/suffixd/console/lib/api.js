/** Calls to the server that served the page. */
import { askForToken, storedToken } from "./token.js";

/** @import { Calls, Streams } from "./messages.js" */

const BROKEN = "the connection to the server broke; check that it is running, and try again";

/**
 * @template {keyof Calls} M
 * @param {M} method
 * @param {object} request
 * @param {AbortSignal} signal
 * @returns {Promise<Calls[M]>}
 */
export async function call(method, request, signal) {
  const response = await post(method, [request], signal);
  const message = await response.json().catch(broken);
  signal.throwIfAborted();
  return message;
}

/**
 * Yields a stream's messages, and throws unless it reaches its summary.
 *
 * @template {keyof Streams} M
 * @param {M} method
 * @param {object[]} requests
 * @param {AbortSignal} signal
 * @returns {AsyncGenerator<Streams[M]>}
 */
export async function* stream(method, requests, signal) {
  let ended = false;
  for await (const line of lines(await post(method, requests, signal))) {
    signal.throwIfAborted();
    const message = JSON.parse(line);
    if (message.error) {
      throw new Error(message.error.message);
    }
    ended = message.summary !== undefined;
    yield message;
  }
  signal.throwIfAborted();
  if (!ended) {
    throw new Error(BROKEN);
  }
}

/**
 * @param {string} method
 * @param {object[]} requests
 * @param {AbortSignal} signal
 */
async function post(method, requests, signal) {
  const body = requests.map((request) => JSON.stringify(request)).join("\n");
  for (;;) {
    const token = storedToken();
    const headers = new Headers({ "content-type": "application/json" });
    if (token) {
      headers.set("authorization", `Bearer ${token}`);
    }
    const request = { method: "POST", headers, body, signal };
    const response = await fetch(`suffixd.v1.${method}`, request).catch(broken);
    if (response.ok) {
      return response;
    }
    const message = await sentence(response);
    if (response.status !== 401 || !(await askForToken(token, message))) {
      throw new Error(message);
    }
  }
}

/**
 * @param {Response} response
 * @returns {Promise<string>}
 */
async function sentence(response) {
  // A proxy answers in its own way.
  const body = await response.json().catch(() => undefined);
  return body?.error?.message ?? `the answer was HTTP status ${response.status}; try again`;
}

/** @param {Response} response */
async function* lines(response) {
  const reader = (response.body ?? new Blob().stream())
    .pipeThrough(new TextDecoderStream())
    .getReader();
  let rest = "";
  try {
    for (;;) {
      const { done, value } = await reader.read().catch(broken);
      if (done) {
        return;
      }
      const parts = (rest + value).split("\n");
      rest = parts.pop() ?? "";
      yield* parts.filter((part) => part !== "");
    }
  } finally {
    // Closing the connection is what stops the server's work, if the caller left early.
    reader.cancel().catch(() => {});
  }
}

/**
 * @param {unknown} cause
 * @returns {never}
 */
function broken(cause) {
  throw new Error(BROKEN, { cause });
}
