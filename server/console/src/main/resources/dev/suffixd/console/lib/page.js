/** What a view is, and what it is given. Only types. */

/** @import { GetIndexResponse, IndexInfo, VersionInfo } from "./messages.js" */
/** @import { Params } from "./route.js" */
/** @import { Target } from "./target.js" */

/**
 * @typedef {object} Page
 * @property {string} view Its name in the address.
 * @property {Params} params
 * @property {HTMLElement} root Where the view's results go.
 * @property {AbortSignal} signal Aborts when another address is shown.
 * @property {Target} target
 * @property {GetIndexResponse} details
 * @property {IndexInfo[]} indexes
 * @property {VersionInfo[]} versions The newest first.
 * @property {Form} [form]
 * @property {() => boolean} isEdited Whether the reader has gone on typing, and keeps the focus.
 */

/**
 * A form outlives its page: it stays while it makes new addresses.
 *
 * @typedef {object} Form
 * @property {HTMLElement} element
 * @property {() => Params} draft What it holds, sent or not.
 */

/**
 * @typedef {object} View
 * @property {string} title
 * @property {string} [lede]
 * @property {boolean} [picks] Whether its head has a choice of index and version.
 * @property {(target: Target) => boolean} [prefers] Picks an index where the address has none.
 * @property {(page: Page) => Form} [form]
 * @property {(page: Page) => Promise<void>} show Resolves once the first results are shown.
 */

export {};
