package dev.suffixd.client;

import com.google.protobuf.ByteString;
import io.grpc.MethodDescriptor;
import java.util.OptionalLong;

/** The pages of a call that has a cursor and a limit, resumed from the last page received. */
final class CursorPages<Q, R, T> implements Pages<T> {
  /** What differs between such calls. */
  interface Protocol<Q, R, T> {
    MethodDescriptor<Q, R> method();

    Q request(String index, ByteString token, OptionalLong limit);

    Page<T> read(R response);
  }

  private final Protocol<Q, R, T> protocol;
  private final ResumingCall<Q, R> call;
  private final String index;
  private OptionalLong version = OptionalLong.empty();
  private ByteString token;
  private OptionalLong limit;

  CursorPages(Connection connection, Protocol<Q, R, T> protocol, String index, Window window) {
    this.protocol = protocol;
    this.call = new ResumingCall<>(connection, protocol.method());
    this.index = index;
    Cursor cursor = window.cursor();
    this.token = cursor.token;
    this.limit = window.limit();
    if (limit.isPresent()) {
      limit =
          OptionalLong.of(Math.min(limit.getAsLong(), Long.MAX_VALUE - cursor.skip) + cursor.skip);
    }
    if (cursor.fromStart) {
      // An empty call has the server check the token and name its version.
      Q probe = protocol.request(index, token, OptionalLong.of(0));
      version =
          OptionalLong.of(
              protocol
                  .read(connection.one(protocol.method(), connection.begin(), probe))
                  .version());
      token = ByteString.EMPTY;
    }
  }

  @Override
  public Page<T> next() {
    Page<T> page = protocol.read(call.next(this::request));
    if (version.isEmpty()) {
      version = OptionalLong.of(page.version());
    }
    if (!page.token().isEmpty()) {
      token = page.token();
    }
    if (!page.items().isEmpty()) {
      call.progressed();
    }
    if (limit.isPresent()) {
      limit = OptionalLong.of(Math.max(0, limit.getAsLong() - page.items().size()));
    }
    if (page.end() != null) {
      call.finish();
    }
    return page;
  }

  @Override
  public void close() {
    call.close();
  }

  private Q request() {
    boolean pin = token.isEmpty() && version.isPresent();
    return protocol.request(pin ? Wire.pinned(index, version.getAsLong()) : index, token, limit);
  }
}
