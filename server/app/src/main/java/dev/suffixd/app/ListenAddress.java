package dev.suffixd.app;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the address that a server is to listen on. */
final class ListenAddress {
  private static final Pattern FORM =
      Pattern.compile("(?:([^\\s:\\[\\]]*)|\\[([0-9A-Fa-f:.]+)]):(\\d{1,5})");
  private static final int MAX_PORT = 65_535;

  private ListenAddress() {}

  /** Takes {@code HOST:PORT}; with no host, the loopback address. */
  static InetSocketAddress parse(String listen, boolean insecure) {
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
    if (!host.isLoopbackAddress() && !insecure) {
      throw new StartException(
          "anyone who reaches "
              + listen
              + " could read and delete every index; listen on 127.0.0.1, or add --insecure",
          null);
    }
    return new InetSocketAddress(host, Integer.parseInt(parts.group(3)));
  }
}
