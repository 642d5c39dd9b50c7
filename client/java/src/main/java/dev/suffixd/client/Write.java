package dev.suffixd.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.v1.Change;
import dev.suffixd.v1.Delete;
import dev.suffixd.v1.Forget;
import dev.suffixd.v1.IndexGrpc;
import dev.suffixd.v1.Sweep;
import dev.suffixd.v1.WriteRequest;
import dev.suffixd.v1.WriteResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collection;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Changes to one index, all or nothing: they count only after {@link #commit}, and closing without
 * it abandons them.
 *
 * <p>Small documents travel together and large ones in chunks. A put waits while the server is
 * behind, and throws as soon as the server has refused the write, which may be for an earlier
 * document. After any failure the write is abandoned. One thread writes; any may close.
 */
public final class Write implements AutoCloseable {
  /** A message holds less than two chunks plus one document's metadata, so it stays under 4 MiB. */
  private static final int CHUNK_BYTES = 512 << 10;

  private static final int BYTES_AROUND_CHANGE = 8;

  private final Call<WriteRequest, WriteResponse> call;
  private final WriteRequest.Changes.Builder pending = WriteRequest.Changes.newBuilder();
  private final ChunkReader chunks = new ChunkReader(CHUNK_BYTES);
  private final Consumer<Progress> listener;

  /** Only for the write of a {@link WriteBody}. */
  private final @Nullable Replay replay;

  private long pendingBytes;
  private volatile boolean finished;

  Write(Connection connection, String index, WriteOptions options, @Nullable Replay replay) {
    this.listener = options.progress;
    this.replay = replay;
    call = connection.open(IndexGrpc.getWriteMethod(), connection.begin());
    send(WriteRequest.newBuilder().setBegin(options.message.toBuilder().setIndex(index)));
  }

  /** Adds a document whose name the index must not hold. */
  public Write add(String name, String text) {
    return put(Put.named(name), text);
  }

  /** Adds a document, or overwrites the one with its name. */
  public Write replace(String name, String text) {
    return put(Put.named(name).withMode(PutMode.REPLACE), text);
  }

  /** Writes a document as UTF-8. */
  public Write put(Put put, String text) {
    return put(put, Wire.wellFormed(text).getBytes(UTF_8));
  }

  /** Writes a document. The array may be used again when this returns. */
  public Write put(Put put, byte[] content) {
    return put(put, Symbols.of(content));
  }

  /** Writes a document of bytes or of tokens. */
  public Write put(Put put, Symbols content) {
    int chunk = chunks.length(content.isTokens());
    int end = Math.min(content.length(), chunk);
    start(put, content.slice(0, end));
    while (end < content.length()) {
      int length = Math.min(content.length() - end, chunk);
      more(content.slice(end, end + length));
      end += length;
    }
    return this;
  }

  /**
   * Writes a document from a stream, in constant memory. Reads it to its end and leaves it open.
   *
   * @throws IOException if reading fails, which abandons the write
   */
  public Write put(Put put, InputStream content) throws IOException {
    return stream(put, content, false);
  }

  /**
   * Writes a document of tokens from a stream, in constant memory. Each token is four bytes, the
   * highest first. Reads the stream to its end and leaves it open.
   *
   * @throws IOException if reading fails or the stream ends inside a token, which abandons the
   *     write
   */
  public Write putTokens(Put put, InputStream content) throws IOException {
    return stream(put, content, true);
  }

  private Write stream(Put put, InputStream content, boolean tokens) throws IOException {
    if (replay != null) {
      replay.reads(content);
    }
    boolean whole = false;
    try {
      Symbols chunk = chunks.next(content, tokens);
      start(put, chunk);
      while (chunk.length() == chunks.length(tokens)) {
        chunk = chunks.next(content, tokens);
        if (chunk.length() > 0) {
          more(chunk);
        }
      }
      whole = true;
      return this;
    } finally {
      if (!whole) {
        close();
      }
    }
  }

  /** Deletes a document that the index must hold. Older versions keep it. */
  public Write delete(String name) {
    return delete(name, false);
  }

  /** Deletes a document if the index holds it. */
  public Write deleteIfExists(String name) {
    return delete(name, true);
  }

  /**
   * Deletes the documents that pass a filter at the commit, except those that this write names. The
   * filter must not be {@link Filter#ALL}.
   */
  public Write deleteWhere(Filter filter) {
    append(Change.newBuilder().setDeleteWhere(filter.message).build());
    return this;
  }

  private Write delete(String name, boolean missingOk) {
    append(
        Change.newBuilder()
            .setDelete(Delete.newBuilder().setName(Wire.wellFormed(name)).setMissingOk(missingOk))
            .build());
    return this;
  }

  /**
   * Deletes the documents that this write does not name, in a part of the index.
   *
   * @param source their source, or a folder that it lies in
   * @param name their name, or a folder that it lies in; empty for any
   * @param spared sources whose documents stay
   */
  public Write sweep(String source, String name, Collection<String> spared) {
    append(
        Change.newBuilder()
            .setSweep(Sweep.newBuilder().setSource(source).setName(name).addAllSpared(spared))
            .build());
    return this;
  }

  /** Stores a folder's record, or replaces the one with its path. This alone makes no version. */
  public Write remember(Folder folder) {
    append(Change.newBuilder().setRemember(folder.message()).build());
    return this;
  }

  /** Removes a folder's record, if there is one. Its documents stay. */
  public Write forget(String path) {
    append(
        Change.newBuilder().setForget(Forget.newBuilder().setPath(Wire.wellFormed(path))).build());
    return this;
  }

  /** Makes the changes durable and visible, and waits for that. */
  public WriteResult commit() {
    return commit(listener);
  }

  /**
   * Makes the changes durable and visible, and waits for that. If the connection breaks meanwhile,
   * the write may have been committed or not: see {@link WriteOptions#withRequestId}.
   *
   * @param progress receives the progress of the indexing, on this thread
   */
  public WriteResult commit(Consumer<Progress> progress) {
    if (replay != null) {
      throw new IllegalStateException(
          "a write's body must not commit; that follows when it returns");
    }
    return finish(progress);
  }

  boolean broke() {
    return call.broke();
  }

  WriteResult finish(Consumer<Progress> progress) {
    checkOpen();
    try {
      flush();
      call.sendLast(
          WriteRequest.newBuilder().setCommit(WriteRequest.Commit.getDefaultInstance()).build());
      for (WriteResponse response = call.next(); response != null; response = call.next()) {
        if (response.hasResult()) {
          call.finish();
          return Wire.result(response.getResult());
        }
        if (response.hasProgress()) {
          progress.accept(
              new Progress(response.getProgress().getDone(), response.getProgress().getTotal()));
        }
      }
      throw Failures.protocol("a write ended without its result");
    } finally {
      close();
    }
  }

  /** Abandons the write, unless it was committed. */
  @Override
  public void close() {
    finished = true;
    call.close();
  }

  private void start(Put put, Symbols content) {
    append(
        Change.newBuilder().setPut(put.message.toBuilder().setContent(content.message())).build());
  }

  private void more(Symbols content) {
    append(Change.newBuilder().setMore(content.message()).build());
  }

  private void append(Change change) {
    if (replay != null) {
      replay.add(change);
    }
    checkOpen();
    pending.addChanges(change);
    pendingBytes += change.getSerializedSize() + BYTES_AROUND_CHANGE;
    if (pendingBytes >= CHUNK_BYTES) {
      flush();
    }
  }

  private void flush() {
    if (pendingBytes > 0) {
      send(WriteRequest.newBuilder().setChanges(pending));
      pending.clear();
      pendingBytes = 0;
    }
  }

  private void send(WriteRequest.Builder request) {
    try {
      call.send(request.build());
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  private void checkOpen() {
    if (finished) {
      throw new IllegalStateException("the write is committed or abandoned; open a new one");
    }
    call.checkOpen();
  }
}
