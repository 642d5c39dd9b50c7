package dev.suffixd.rpc.http;

import dev.suffixd.catalog.DatabaseException;
import io.grpc.netty.shaded.io.netty.handler.codec.http.HttpHeaderNames;
import io.grpc.netty.shaded.io.netty.handler.codec.http.HttpHeaders;
import io.grpc.netty.shaded.io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Keeps other sites' pages from using a browser to reach the server. The {@code Host} header
 * reveals DNS rebinding, and the {@code Origin} header reveals a cross-site request.
 *
 * @param names the allowed hosts, beside the loopback ones and {@code local}
 * @param local the address that the request came to
 */
record Hosts(List<String> names, InetSocketAddress local, boolean tls) {
  private static final Pattern HOST =
      Pattern.compile("(?:\\[([0-9a-f:.]+)]|([a-z0-9._-]*[a-z0-9])\\.?)(?::\\d{1,5})?");

  /** Returns why the request's host or origin is refused, or null if both are allowed. */
  @Nullable String objection(HttpHeaders headers) {
    List<String> hosts = headers.getAll(HttpHeaderNames.HOST);
    String host = hosts.size() == 1 ? hosts.getFirst().toLowerCase(Locale.ROOT) : "";
    if (!isOwn(host)) {
      return "the Host %s is not this server's; if it is, add it with --allow-host"
          .formatted(DatabaseException.quote(host));
    }
    for (String origin : headers.getAll(HttpHeaderNames.ORIGIN)) {
      // A proxy may end TLS in front of a plain port.
      if (!origin.equalsIgnoreCase("https://" + host)
          && (tls || !origin.equalsIgnoreCase("http://" + host))) {
        return "the Origin %s is another site; only this server's own pages may call it from a browser"
            .formatted(DatabaseException.quote(origin));
      }
    }
    return null;
  }

  private boolean isOwn(String host) {
    Matcher parts = HOST.matcher(host);
    if (!parts.matches()) {
      return false;
    }
    String name = Objects.requireNonNullElse(parts.group(1), String.valueOf(parts.group(2)));
    InetAddress address = literal(name);
    if (address != null) {
      return address.isLoopbackAddress()
          || address.equals(local.getAddress())
          || names.stream().anyMatch(allowed -> address.equals(literal(allowed)));
    }
    String sibling = name.contains(".") ? "*" + name.substring(name.indexOf('.')) : name;
    return name.equals("localhost")
        || names.stream()
            .anyMatch(
                allowed -> allowed.equalsIgnoreCase(name) || allowed.equalsIgnoreCase(sibling));
  }

  /** Parses an IP address, with no DNS lookup. */
  private static @Nullable InetAddress literal(String name) {
    return NetUtil.createInetAddressFromIpAddressString(name);
  }
}
