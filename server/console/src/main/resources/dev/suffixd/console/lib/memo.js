/** Keeps the last result of slow work, so that Back, or another option, need not repeat it. */

/**
 * @template T
 * @returns {(key: unknown[], work: () => Promise<T>) => Promise<T>}
 */
export function memo() {
  /** @type {{key: unknown[], result: T} | undefined} */
  let last;
  return async (key, work) => {
    const known = last;
    if (known?.key.length === key.length && known.key.every((part, at) => part === key[at])) {
      return known.result;
    }
    const result = await work();
    last = { key, result };
    return result;
  };
}
