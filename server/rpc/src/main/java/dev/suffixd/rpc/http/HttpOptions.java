package dev.suffixd.rpc.http;

import dev.suffixd.rpc.access.Access;
import io.grpc.netty.shaded.io.netty.handler.ssl.SslContext;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * How the HTTP port is reached.
 *
 * @param tls gives the context for each new connection; null for plain HTTP
 * @param needsCertificate whether every request except a probe needs a client certificate. If so,
 *     the context must ask for one.
 * @param hosts gives the names that a request may have as its {@code Host}, beside the loopback
 *     ones and the address that it came to. {@code *.} stands for one label.
 * @param queryReader the command that reads the files that the console opens; may be empty
 */
public record HttpOptions(
    InetSocketAddress address,
    @Nullable Supplier<SslContext> tls,
    boolean needsCertificate,
    Supplier<List<String>> hosts,
    Access access,
    List<String> queryReader) {}
