package dev.suffixd.client;

import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.Deadline;
import io.grpc.MethodDescriptor;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Servers, and the rules for calls to them.
 *
 * @param deadline gives the deadline of an operation that starts now, if there is one
 */
record Connection(Servers servers, Supplier<Optional<Deadline>> deadline, Duration resumeTimeout) {

  private static final int MAX_RESPONSE_BYTES = 64 << 20;

  private static final Duration RESUME_TIMEOUT = Duration.ofSeconds(60);

  static Connection to(String address, ConnectOptions options) {
    return new Connection(Servers.at(address, options), Optional::empty, RESUME_TIMEOUT);
  }

  static Connection over(Channel channel) {
    return new Connection(Servers.over(channel), Optional::empty, RESUME_TIMEOUT);
  }

  Connection withTimeout(Duration timeout) {
    long nanos = TimeUnit.NANOSECONDS.convert(timeout);
    return new Connection(
        servers, () -> Optional.of(Deadline.after(nanos, TimeUnit.NANOSECONDS)), resumeTimeout);
  }

  Connection withResumeTimeout(Duration timeout) {
    return new Connection(servers, deadline, timeout);
  }

  /** Starts one clock for all operations on the connection that is returned. */
  Connection started() {
    Optional<Deadline> shared = deadline.get();
    return new Connection(servers, () -> shared, resumeTimeout);
  }

  /** Starts the clock of one operation, which may take several calls. */
  CallOptions begin() {
    CallOptions options = CallOptions.DEFAULT.withMaxInboundMessageSize(MAX_RESPONSE_BYTES);
    return deadline.get().map(options::withDeadline).orElse(options);
  }

  <Q, R> Call<Q, R> open(MethodDescriptor<Q, R> method, CallOptions options) {
    return Call.start(servers.connect(options.getDeadline()), method, options);
  }

  /** Makes a call with one request, and returns all its responses. */
  <Q, R> List<R> all(MethodDescriptor<Q, R> method, CallOptions options, Q request) {
    try (Call<Q, R> call = open(method, options)) {
      call.sendLast(request);
      List<R> responses = new ArrayList<>();
      call.last(responses::add);
      return responses;
    }
  }

  <Q, R> R one(MethodDescriptor<Q, R> method, CallOptions options, Q request) {
    return all(method, options, request).get(0);
  }

  /**
   * Fetches every page. It starts with the empty page name, and stops when a response names no next
   * page.
   */
  <Q, R> List<R> pages(
      MethodDescriptor<Q, R> method, Function<String, Q> request, Function<R, String> next) {
    CallOptions options = begin();
    List<R> pages = new ArrayList<>();
    String page = "";
    do {
      R response = one(method, options, request.apply(page));
      pages.add(response);
      page = next.apply(response);
    } while (!page.isEmpty());
    return pages;
  }

  boolean isClosed() {
    return servers.isClosed();
  }

  void close() {
    servers.close();
  }
}
