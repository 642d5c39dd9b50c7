import { formatCursor } from "./cursors.js";
import { promised } from "./errors.js";
import { OccurrenceBatch } from "./occurrences.js";
import type { Page } from "./results.js";
import type { PlacedPage } from "./resuming.js";

type Pages = AsyncGenerator<PlacedPage<OccurrenceBatch>, void>;

/** A request's pages, and how far they have been read. */
interface Head {
  readonly pages: Pages;
  page: PlacedPage<OccurrenceBatch>;
  taken: number;
}

/**
 * Merges requests that are each in document order, with one page of each in memory. Ties go to the
 * earlier request, which has the earlier patterns. `open` is called in order, once the request
 * before has its first page.
 */
export async function* mergedPages(
  requests: number,
  open: (request: number) => Pages,
  limit = Infinity,
): AsyncGenerator<Page<OccurrenceBatch>, void> {
  const heads: Head[] = [];
  try {
    for (let request = 0; request < requests; request++) {
      const pages = open(request);
      heads.push({ pages, page: await nextPage(pages), taken: 0 });
    }
    for (let left = limit; ;) {
      for (const head of heads) {
        while (isSpent(head) && !head.page.stopReason) {
          head.page = await nextPage(head.pages);
          head.taken = 0;
        }
      }
      if (left === 0 || heads.every(isSpent)) {
        const more = heads.some((head) => !isSpent(head) || head.page.stopReason === "limit");
        yield { ...take(heads, 0), stopReason: more ? "limit" : "complete" };
        return;
      }
      const page = take(heads, left);
      left -= page.items.length;
      yield page;
    }
  } finally {
    for (const head of heads) await head.pages.return();
  }
}

async function nextPage(pages: Pages): Promise<PlacedPage<OccurrenceBatch>> {
  const next = await pages.next();
  return promised(next.done ? undefined : next.value, "a summary");
}

function isSpent(head: Head): boolean {
  return head.taken === head.page.items.length;
}

function precedes(
  { page: { items: a }, taken: i }: Head,
  { page: { items: b }, taken: j }: Head,
): boolean {
  return (a.documents[i]!.id - b.documents[j]!.id || a.starts[i]! - b.starts[j]!) < 0;
}

/** Takes occurrences in order, until a page is used up. */
function take(heads: Head[], most: number): Page<OccurrenceBatch> {
  const before = heads.map((head) => ({ head, page: head.page, taken: head.taken }));
  const live = heads.filter((head) => !isSpent(head));
  const rows: { head: Head; row: number }[] = [];
  while (rows.length < most) {
    const head = live.reduce((first, other) => (precedes(other, first) ? other : first));
    rows.push({ head, row: head.taken++ });
    if (isSpent(head)) break;
  }
  return {
    version: heads[0]?.page.version,
    items: new OccurrenceBatch((name) =>
      rows[0]?.head.page.items[name].length
        ? rows.map(({ head, row }) => head.page.items[name][row])
        : [],
    ),
    cursorAt: (count) => {
      const read = new Map(rows.slice(0, count).map(({ head, row }) => [head, row + 1]));
      return formatCursor(
        before.map(({ head, page, taken }) => page.placeAt(read.get(head) ?? taken)),
      );
    },
  };
}
