package dev.suffixd.app;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a server is reached. An address is {@code HOST:PORT}, and port 0 picks a free one.
 *
 * @param listen the address for gRPC
 * @param http the address for HTTP; null for none
 * @param httpMayMove whether to pick a free port if that one is taken
 * @param drain how long calls may go on after the server was told to stop
 * @param cluster null for a single server
 * @param queryReader the command that reads the files that the console opens; may be empty
 */
public record ServerOptions(
    String listen,
    @Nullable String http,
    boolean httpMayMove,
    Security security,
    Logging logging,
    Duration drain,
    @Nullable Clustering cluster,
    List<String> queryReader) {
  /** Returns options for a gRPC port with no security and no log, which drains for ten seconds. */
  public static ServerOptions on(String listen) {
    return new ServerOptions(
        listen, null, false, Security.NONE, Logging.NONE, Duration.ofSeconds(10), null, List.of());
  }
}
