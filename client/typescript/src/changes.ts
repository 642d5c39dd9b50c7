import { type Choice, toConstant } from "./choices.js";
import {
  type Change as WireChange,
  type Folder,
  PutMode,
  WriteRequest,
} from "./generated/suffixd/v1/index.js";
import { checkNames, checkRecord } from "./options.js";
import { type Filter, filterToWire } from "./scope.js";
import { BYTES_AROUND_ITEM, CHUNK_BYTES, chunks, type Content } from "./splitting.js";
import { wireBytes } from "./symbols.js";
import { encode, type Sparse } from "./transport/codec.js";

/** Writes a document, and makes it the last in document order. */
export interface Put {
  name: string;
  content: Content;
  /** One JSON object, or its text. */
  metadata?: Readonly<Record<string, unknown>> | string;
  /** Where the document came from, such as a file's absolute path. */
  source?: string;
  /** If the index holds the name: `add` (the default) fails, and `refresh` overwrites only the same source. */
  mode?: Choice<typeof PutMode>;
  /** How errors name its place in the input, such as `reads.fq:17`. Not stored. */
  origin?: string;
  /** The source is a file and this is all of it, so it also replaces that file under another path. */
  wholeSource?: boolean;
}

/** Deletes the document of this name. Older versions keep it. */
export interface Delete {
  delete: string;
  missingOk?: boolean;
}

/**
 * Deletes the documents that pass a filter at the commit, except those that the write names. The
 * filter must have a condition or a glob. A write takes up to 100 of these.
 */
export interface DeleteWhere {
  deleteWhere: Filter;
}

/** Deletes the documents that the write does not name, in a part of the index. */
export interface Sweep {
  sweep: {
    /** Their source, or an absolute folder that it lies in. */
    source: string;
    /** Their name, or a folder that it lies in; any by default. */
    name?: string;
    /** Sources whose documents stay. */
    spared?: readonly string[];
  };
}

/** Stores a folder's record, or replaces the one with its path. This alone makes no version. */
export interface Remember {
  remember: Pick<Folder, "path"> & Partial<Folder>;
}

/** Removes the record of the folder with this path, if there is one. Its documents stay. */
export interface Forget {
  forget: string;
}

export type Change = Put | Delete | DeleteWhere | Sweep | Remember | Forget;

export type Changes = Iterable<Change> | AsyncIterable<Change>;

const PUT = ["name", "content", "metadata", "source", "mode", "origin", "wholeSource"] as const;
const FOLDER = ["path", "prefix", "format", "options", "metadata"] as const;

/**
 * Encodes changes. Small ones share a message, and large ones are cut into chunks. The same changes
 * always give the same messages.
 */
export async function* changeMessages(source: Changes): AsyncGenerator<Buffer, void> {
  let changes: Sparse<WireChange>[] = [];
  let bytes = 0;
  for await (const change of source) {
    for await (const [step, size] of steps(change)) {
      changes.push(step);
      bytes += size + BYTES_AROUND_ITEM;
      if (bytes >= CHUNK_BYTES) {
        yield encode(WriteRequest, { changes: { changes } });
        [changes, bytes] = [[], 0];
      }
    }
  }
  if (changes.length > 0) yield encode(WriteRequest, { changes: { changes } });
}

/** Yields the steps of one change, each with about its size. */
async function* steps(change: Change): AsyncGenerator<[Sparse<WireChange>, number], void> {
  const isObject = typeof change === "object" && change !== null;
  if (isObject && "content" in change && typeof change.name === "string") {
    checkNames(change, PUT, "a document");
    const { name, source = "", origin = "", wholeSource, metadata: given = "" } = change;
    if (typeof given !== "string") checkRecord(given, "metadata");
    const metadata = typeof given === "string" ? given : JSON.stringify(given);
    const put = {
      name,
      source,
      origin,
      wholeSource,
      metadata,
      mode: toConstant(PutMode, change.mode, "mode"),
    };
    let first = true;
    for await (const { symbols } of chunks(change.content)) {
      const size = wireBytes(symbols);
      if (first)
        yield [
          { put: { ...put, content: symbols } },
          size + Buffer.byteLength(name + source + origin + metadata),
        ];
      else if (size > 0) yield [{ more: symbols }, size];
      first = false;
    }
  } else if (isObject && "delete" in change) {
    checkNames(change, ["delete", "missingOk"], "a delete");
    yield [
      { delete: { name: change.delete, missingOk: change.missingOk } },
      Buffer.byteLength(change.delete),
    ];
  } else if (isObject && "deleteWhere" in change) {
    checkNames(change, ["deleteWhere"], "a deleteWhere");
    const deleteWhere = filterToWire(change.deleteWhere);
    if (!deleteWhere) throw new TypeError("deleteWhere must be a filter");
    yield [{ deleteWhere }, Buffer.byteLength(JSON.stringify(deleteWhere))];
  } else if (isObject && "sweep" in change) {
    checkNames(change, ["sweep"], "a sweep");
    checkNames(change.sweep, ["source", "name", "spared"], "a sweep");
    yield [
      { sweep: structuredClone(change.sweep) },
      Buffer.byteLength(JSON.stringify(change.sweep)),
    ];
  } else if (isObject && "remember" in change) {
    checkNames(change, ["remember"], "a folder's record");
    checkNames(change.remember, FOLDER, "a folder's record");
    const { path, prefix = "", format = "", options = "", metadata = "" } = change.remember;
    if (typeof options !== "string" || typeof metadata !== "string")
      throw new TypeError("a folder's options and metadata must be JSON text; use JSON.stringify");
    yield [
      { remember: { path, prefix, format, options, metadata } },
      Buffer.byteLength(path + prefix + format + options + metadata),
    ];
  } else if (isObject && "forget" in change) {
    checkNames(change, ["forget"], "a forget");
    yield [{ forget: { path: change.forget } }, Buffer.byteLength(change.forget)];
  } else {
    throw new TypeError(
      "a change must be { name, content }, { delete: name }, { deleteWhere: filter }, { sweep }, { remember } or { forget: path }",
    );
  }
}
