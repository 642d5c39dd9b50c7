package dev.suffixd.client;

import com.google.protobuf.ByteString;
import io.grpc.MethodDescriptor;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;

/** The pages of a call that has a cursor and a limit, resumed from the last page received. */
final class CursorPages<Q, R, T> implements Pages<T> {
  /** What differs between such calls. */
  interface Protocol<Q, R, T> {
    MethodDescriptor<Q, R> method();

    Q request(String index, ByteString token, OptionalLong limit);

    Page<T> read(R response);

    /** Returns how far the search is, if the response says only that. */
    default Optional<dev.suffixd.v1.Progress> progress(R response) {
      return Optional.empty();
    }
  }

  private final Protocol<Q, R, T> protocol;
  private final ResumingCall<Q, R> call;
  private final String index;
  private final Consumer<Progress> listener;
  private OptionalLong version = OptionalLong.empty();
  private ByteString token;
  private OptionalLong limit;

  CursorPages(Connection connection, Protocol<Q, R, T> protocol, String index, Window window) {
    this.protocol = protocol;
    this.call = new ResumingCall<>(connection, protocol.method());
    this.index = index;
    this.listener = window.listener();
    Cursor cursor = window.cursor();
    this.token = cursor.token;
    this.limit = window.limitWithSkipped();
    if (cursor.fromStart) {
      // A call that asks for no results makes the server validate the token and report its version.
      Q probe = protocol.request(index, token, OptionalLong.of(0));
      version =
          OptionalLong.of(
              protocol
                  .read(connection.all(protocol.method(), connection.begin(), probe).get(0))
                  .version());
      token = ByteString.EMPTY;
    }
  }

  /**
   * Also resumes before the first response. This is for a call that continues another call's
   * stream.
   */
  void resumeFromTheStart() {
    call.assumeBegun();
  }

  @Override
  public Page<T> next() {
    R response = call.next(this::request);
    while (protocol.progress(response).isPresent()) {
      dev.suffixd.v1.Progress progress = protocol.progress(response).orElseThrow();
      listener.accept(new Progress(progress.getDone(), progress.getTotal()));
      response = call.next(this::request);
    }
    Page<T> page = protocol.read(response);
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
