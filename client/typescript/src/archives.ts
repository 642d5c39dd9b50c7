import { protocolError } from "./errors.js";
import { ImportRequest } from "./generated/suffixd/v1/upkeep.js";
import { type IndexInfo, indexInfo } from "./info.js";
import type { Page } from "./results.js";
import { chunks } from "./splitting.js";
import { Call, resultOf, stream } from "./transport/call.js";
import { encode } from "./transport/codec.js";
import type { Operation, ProgressOptions } from "./transport/operation.js";
import { INDEX } from "./transport/services.js";

export type Archive = Uint8Array | AsyncIterable<Uint8Array>;

export interface ImportOptions extends ProgressOptions {
  /** Leaves out the deep check, which takes as long as building the index. */
  trusted?: boolean;
  /** The number of replicas of the new index in a cluster; by default the archive's. */
  replicas?: number;
}

export async function* exportPages(
  operation: Operation,
  index: string,
): AsyncGenerator<Page<Uint8Array[]>, void> {
  let done = 0;
  let total: number | undefined;
  for await (const { version, bytes, data } of stream(operation, INDEX.export, { index })) {
    total ??= bytes;
    done += data.length;
    operation.report({ done, total });
    yield { version, items: [data], stopReason: "complete" };
  }
  if (done !== total) throw protocolError(`it sent ${done} bytes of an archive of ${total}`);
}

export async function importArchive(
  operation: Operation,
  index: string,
  archive: Archive,
  { trusted, replicas }: ImportOptions,
): Promise<IndexInfo> {
  const begin = encode(ImportRequest, { begin: { index, trusted, replicas } });
  const call = await Call.open(operation, INDEX.import);
  const send = async (): Promise<void> => {
    await call.send(begin);
    for await (const {
      symbols: { data, text, tokens },
    } of chunks(archive)) {
      if (text !== undefined || tokens)
        throw new TypeError("an archive must be bytes, or a stream of them");
      if (data?.length && !(await call.send(encode(ImportRequest, { data })))) return;
    }
    call.end();
  };
  send().catch((error) => call.cancel(error));
  return indexInfo(await resultOf(operation, call.responses()));
}
