package dev.suffixd.app;

import io.grpc.netty.shaded.io.netty.util.NetUtil;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the address that a server is to listen on. */
final class ListenAddress {
  private static final Pattern FORM =
      Pattern.compile("(?:([^\\s:\\[\\]]*)|\\[([0-9A-Fa-f:.]+)]):(\\d{1,5})");
  private static final int MAX_PORT = 65_535;

  private ListenAddress() {}

  /**
   * Parses the address for clients, and checks that the security settings allow listening on it.
   */
  static InetSocketAddress parse(String listen, Security security) {
    InetSocketAddress address = parse(listen);
    security.checkExposure(address, listen);
    return address;
  }

  /** Takes {@code HOST:PORT}; with no host, the loopback address. */
  static InetSocketAddress parse(String listen) {
    Matcher parts = FORM.matcher(listen);
    if (!parts.matches() || Integer.parseInt(parts.group(3)) > MAX_PORT) {
      throw new StartException(
          "'" + listen + "' is no address to listen on; give HOST:PORT, such as 127.0.0.1:7979",
          null);
    }
    InetAddress host;
    try {
      host = InetAddress.getByName(parts.group(1) != null ? parts.group(1) : parts.group(2));
    } catch (UnknownHostException e) {
      throw new StartException(
          "the host of '" + listen + "' is unknown; give an address of this machine", e);
    }
    return new InetSocketAddress(host, Integer.parseInt(parts.group(3)));
  }

  /**
   * Returns the address at which this machine reaches a server, given its listen address and bound
   * port.
   */
  static InetSocketAddress reached(InetSocketAddress listen, int port) {
    InetAddress host = listen.getAddress();
    return new InetSocketAddress(
        host.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : host, port);
  }

  /** Returns {@code HOST:PORT}. */
  static String text(InetSocketAddress address) {
    return NetUtil.toSocketAddressString(
        NetUtil.toAddressString(address.getAddress()), address.getPort());
  }

  /** Returns the error for an option's address that cannot be listened on. */
  static StartException refusal(String option, String listen, IOException failure) {
    String cause =
        String.valueOf(Objects.requireNonNullElse(failure.getCause(), failure).getMessage());
    return new StartException(
        "cannot listen on %s (%s); stop what uses it, or give %s another address"
            .formatted(listen, cause.substring(cause.lastIndexOf(':') + 1).strip(), option),
        failure);
  }
}
