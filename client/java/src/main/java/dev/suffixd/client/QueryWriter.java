package dev.suffixd.client;

import dev.suffixd.v1.MatchRequest;
import dev.suffixd.v1.MatchResponse;
import dev.suffixd.v1.QueryPiece;
import java.io.IOException;
import java.io.InputStream;

/**
 * Sends the queries of a {@link QuerySource}: short ones together, and long ones in chunks. Adding
 * waits while the server is behind, and throws once the call has ended.
 */
public final class QueryWriter {
  private static final int CHUNK_BYTES = 512 << 10;
  private static final int BYTES_AROUND_PIECE = 8;

  private final Call<MatchRequest, MatchResponse> call;
  private final MatchRequest.Builder pending = MatchRequest.newBuilder();
  private final ChunkReader chunks = new ChunkReader(CHUNK_BYTES);
  private long pendingBytes;
  private boolean refused;

  QueryWriter(Call<MatchRequest, MatchResponse> call) {
    this.call = call;
  }

  /** Adds a query as UTF-8. Names need not be unique. */
  public QueryWriter add(String name, String text) {
    return add(name, Symbols.of(text));
  }

  /** Adds a query of bytes or of tokens. */
  public QueryWriter add(String name, Symbols content) {
    int chunk = chunks.length(content.isTokens());
    int start = 0;
    do {
      int end = start + Math.min(content.length() - start, chunk);
      append(start == 0 ? name : "", content.slice(start, end), end < content.length());
      start = end;
    } while (start < content.length());
    return this;
  }

  /** Adds a query from a stream, in constant memory. Reads it to its end and leaves it open. */
  public QueryWriter add(String name, InputStream content) throws IOException {
    return stream(name, content, false);
  }

  /**
   * Adds a query of tokens from a stream, in constant memory. Each token is four bytes, the highest
   * first. Reads the stream to its end and leaves it open.
   *
   * @throws IOException if reading fails, or the stream ends inside a token
   */
  public QueryWriter addTokens(String name, InputStream content) throws IOException {
    return stream(name, content, true);
  }

  private QueryWriter stream(String name, InputStream content, boolean tokens) throws IOException {
    boolean more = true;
    for (String label = name; more; label = "") {
      Symbols chunk = chunks.next(content, tokens);
      more = chunk.length() == chunks.length(tokens);
      append(label, chunk, more);
    }
    return this;
  }

  /** Sends the queries so far now, for a source that is about to wait for more. */
  public void flush() {
    if (pendingBytes > 0) {
      try {
        call.send(pending.build());
      } catch (SuffixdException e) {
        refused = true;
        throw e;
      }
      pending.clear();
      pendingBytes = 0;
    }
  }

  /**
   * Tells whether sending failed because the call had ended, which the reader of the results learns
   * anyway.
   */
  boolean wasRefused() {
    return refused;
  }

  void finish() {
    call.sendLast(pending.build());
  }

  private void append(String name, Symbols content, boolean more) {
    QueryPiece piece =
        QueryPiece.newBuilder()
            .setName(Wire.wellFormed(name))
            .setContent(content.message())
            .setMore(more)
            .build();
    pending.addPieces(piece);
    pendingBytes += piece.getSerializedSize() + BYTES_AROUND_PIECE;
    if (pendingBytes >= CHUNK_BYTES) {
      flush();
    }
  }
}
