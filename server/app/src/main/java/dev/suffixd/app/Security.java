package dev.suffixd.app;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Who may reach a server. Its files are read again when they change.
 *
 * @param certificate the server's chain in PEM, which switches TLS on
 * @param key its private key in PEM
 * @param clientCa the authorities whose certificates clients must have, if they need one
 * @param tokens the {@link TokenFile}, if calls need a token
 * @param hosts more names by which the HTTP port may be reached
 * @param insecure allows an address other than loopback without TLS or tokens. With no tokens, it
 *     also admits every user.
 */
public record Security(
    @Nullable Path certificate,
    @Nullable Path key,
    @Nullable Path clientCa,
    @Nullable Path tokens,
    List<String> hosts,
    boolean insecure) {
  /**
   * Neither TLS nor tokens. This allows only loopback connections from the server's own user and
   * root.
   */
  public static final Security NONE = new Security(null, null, null, null, List.of(), false);

  private static final Pattern HOST =
      Pattern.compile("(\\*\\.)?[\\w.-]+|[\\p{XDigit}.]*:[\\p{XDigit}:.]*:[\\p{XDigit}.]*");

  /**
   * Checks that the parts go together.
   *
   * @throws StartException if they do not
   */
  public Security {
    hosts = List.copyOf(hosts);
    if ((certificate == null) != (key == null)) {
      throw new StartException("TLS needs both --tls-cert and --tls-key; give the other too", null);
    }
    if (clientCa != null && certificate == null) {
      throw new StartException(
          "--tls-client-ca needs TLS; give --tls-cert and --tls-key too", null);
    }
    for (String host : hosts) {
      if (!HOST.matcher(host).matches()) {
        throw new StartException(
            "--allow-host '"
                + host
                + "' is no host; give a name or an address, with no scheme or port",
            null);
      }
    }
  }

  /** Throws unless a server may listen on an address, which was given as {@code typed}. */
  void checkExposure(InetSocketAddress address, String typed) {
    if (address.getAddress().isLoopbackAddress() || insecure) {
      return;
    }
    List<String> missing = new ArrayList<>();
    if (certificate == null) {
      missing.add("TLS (--tls-cert, --tls-key)");
    }
    if (tokens == null) {
      missing.add("tokens (--tokens)");
    }
    if (!missing.isEmpty()) {
      throw new StartException(
          "other machines can reach %s, so it needs %s; give that, listen on 127.0.0.1, or add --insecure"
              .formatted(typed, String.join(" and ", missing)),
          null);
    }
  }
}
