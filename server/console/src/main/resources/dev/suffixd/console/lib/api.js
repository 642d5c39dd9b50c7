/** Calls to the server that served the page. */
import { acceptToken, askForToken, storedToken } from "./token.js";

/** @import { Calls, QueryLine, Streams } from "./messages.js" */

const BROKEN = "the connection to the server broke; check that it is running, and try again";

/** An error that the server gave. */
export class ServerError extends Error {
  /** @param {{reason?: string, message: string}} error */
  constructor({ reason = "", message }) {
    super(IN_BROWSER[reason] ?? message);
    this.reason = reason;
  }
}

/**
 * The server's own words for these are meant for programs and commands.
 *
 * @type {Record<string, string>}
 */
const IN_BROWSER = {
  INDEX_NOT_FOUND: "this index has been dropped from the server; choose another",
  VERSION_NOT_FOUND:
    "the server does not have this version or tag; old versions are pruned, so choose a newer one",
  UNAUTHENTICATED:
    "the server needs a token that is valid, and not revoked; try again to enter one",
};

/**
 * @template {keyof Calls} M
 * @param {M} method
 * @param {object} request
 * @param {AbortSignal} signal
 * @returns {Promise<Calls[M]>}
 */
export async function call(method, request, signal) {
  const response = await post(`suffixd.v1.${method}`, JSON.stringify(request), signal);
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
export function stream(method, requests, signal) {
  const body = requests.map((request) => JSON.stringify(request)).join("\n");
  return messages(`suffixd.v1.${method}`, body, signal);
}

/**
 * Yields the queries that the server reads from a line of options and a file.
 *
 * @param {Blob} body
 * @param {AbortSignal} signal
 * @returns {AsyncGenerator<QueryLine>}
 */
export function upload(body, signal) {
  return messages("console/queries", body, signal);
}

/**
 * @param {string} path
 * @param {string | Blob} body
 * @param {AbortSignal} signal
 */
async function* messages(path, body, signal) {
  let ended = false;
  for await (const line of lines(await post(path, body, signal))) {
    signal.throwIfAborted();
    const message = JSON.parse(line);
    if (message.error) {
      throw new ServerError(message.error);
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
 * @param {string} path
 * @param {string | Blob} body
 * @param {AbortSignal} signal
 */
async function post(path, body, signal) {
  for (;;) {
    const token = storedToken();
    const headers = new Headers({ "content-type": "application/json" });
    if (token) {
      headers.set("authorization", `Bearer ${token}`);
    }
    const request = { method: "POST", headers, body, signal };
    const response = await fetch(path, request).catch(broken);
    if (response.ok) {
      acceptToken();
      return response;
    }
    const error = await errorOf(response);
    if (response.status !== 401 || !(await askForToken(token))) {
      throw new ServerError(error);
    }
  }
}

/**
 * @param {Response} response
 * @returns {Promise<{reason?: string, message: string}>}
 */
async function errorOf(response) {
  if (response.status === 413) {
    return { message: "this is more than the server takes at once; use the command suffixd match" };
  }
  // A proxy answers in its own way.
  const body = await response.json().catch(() => undefined);
  return body?.error ?? { message: `the answer was HTTP status ${response.status}; try again` };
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
