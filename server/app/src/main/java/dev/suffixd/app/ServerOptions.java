package dev.suffixd.app;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How a server is reached. An address is {@code HOST:PORT}, and port 0 picks a free one.
 *
 * @param listen the address for gRPC
 * @param http the address for HTTP; null for none
 * @param httpMayMove whether to pick a free port if that one is taken
 * @param drain how long calls may go on after the server was told to stop
 */
public record ServerOptions(
    String listen,
    @Nullable String http,
    boolean httpMayMove,
    Security security,
    Logging logging,
    Duration drain) {
  /** Returns a gRPC port that is open and silent, and drains for ten seconds. */
  public static ServerOptions on(String listen) {
    return new ServerOptions(
        listen, null, false, Security.NONE, Logging.NONE, Duration.ofSeconds(10));
  }

  /** Returns a copy with an HTTP port. */
  public ServerOptions withHttp(String http) {
    return new ServerOptions(listen, http, false, security, logging, drain);
  }

  /** Returns a copy with other security. */
  public ServerOptions withSecurity(Security security) {
    return new ServerOptions(listen, http, httpMayMove, security, logging, drain);
  }

  /** Returns a copy with another log. */
  public ServerOptions withLogging(Logging logging) {
    return new ServerOptions(listen, http, httpMayMove, security, logging, drain);
  }

  /** Returns a copy that gives calls another time to end. */
  public ServerOptions withDrain(Duration drain) {
    return new ServerOptions(listen, http, httpMayMove, security, logging, drain);
  }
}
