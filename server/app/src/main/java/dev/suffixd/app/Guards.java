package dev.suffixd.app;

import static java.util.Objects.requireNonNull;

import dev.suffixd.rpc.access.Access;
import dev.suffixd.rpc.http.HttpOptions;
import dev.suffixd.rpc.metrics.Log;
import io.grpc.netty.shaded.io.netty.handler.ssl.SslContext;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The access rules and TLS contexts that the files of a {@link Security} currently define.
 *
 * @param tls null without TLS
 */
record Guards(Security security, Access access, @Nullable Supplier<Tls> tls) {
  static Guards read(Security security, Log log) {
    Path certificate = security.certificate();
    return new Guards(
        security,
        access(security, log),
        certificate == null
            ? null
            : Tls.follow(certificate, requireNonNull(security.key()), security.clientCa(), log));
  }

  private static Access access(Security security, Log log) {
    Path tokens = security.tokens();
    if (tokens != null) {
      return new TokenFile(tokens).access(log);
    }
    return security.insecure() ? Access.OPEN : Access.byUser(LocalUsers.ofThisSystem(log));
  }

  @Nullable SslContext grpcContext() {
    Supplier<Tls> current = tls;
    return current == null ? null : new CurrentContext(() -> current.get().grpc());
  }

  HttpOptions httpOptions(InetSocketAddress address, List<String> queryReader) {
    Supplier<Tls> current = tls;
    List<String> hosts =
        Stream.concat(security.hosts().stream(), Stream.of(address.getHostString())).toList();
    return current == null
        ? new HttpOptions(address, null, false, () -> hosts, access, queryReader)
        : new HttpOptions(
            address,
            () -> current.get().http(),
            security.clientCa() != null,
            () -> Stream.concat(hosts.stream(), current.get().names().stream()).toList(),
            access,
            queryReader);
  }
}
