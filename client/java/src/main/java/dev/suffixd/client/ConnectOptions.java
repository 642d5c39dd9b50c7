package dev.suffixd.client;

import io.grpc.Metadata;
import io.grpc.netty.shaded.io.grpc.netty.GrpcSslContexts;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import io.grpc.netty.shaded.io.netty.handler.ssl.SslContext;
import io.grpc.netty.shaded.io.netty.handler.ssl.SslContextBuilder;
import io.grpc.stub.MetadataUtils;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A client's credentials, and the certificate authorities that it trusts. Immutable.
 *
 * <pre>{@code
 * SuffixdClient.connect(
 *     "search.example.org:7979",
 *     ConnectOptions.DEFAULT.withCa(Path.of("ca.pem")).withToken(System.getenv("SUFFIXD_TOKEN")));
 * }</pre>
 */
public final class ConnectOptions {
  /** No TLS and no token. */
  public static final ConnectOptions DEFAULT = new ConnectOptions(false, null, null, null, null);

  private static final Metadata.Key<String> AUTHORIZATION =
      Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);

  private final boolean tls;
  private final @Nullable Path ca;
  private final @Nullable Path certificate;
  private final @Nullable Path key;
  private final @Nullable String token;

  private ConnectOptions(
      boolean tls,
      @Nullable Path ca,
      @Nullable Path certificate,
      @Nullable Path key,
      @Nullable String token) {
    this.tls = tls;
    this.ca = ca;
    this.certificate = certificate;
    this.key = key;
    this.token = token;
  }

  /** Uses TLS, by default with the authorities that Java trusts. */
  public ConnectOptions withTls() {
    return new ConnectOptions(true, ca, certificate, key, token);
  }

  /** Uses TLS, and trusts only the authorities in a PEM file. */
  public ConnectOptions withCa(Path ca) {
    return new ConnectOptions(true, ca, certificate, key, token);
  }

  /**
   * Uses TLS, and shows a client certificate. Both files are PEM. The key is PKCS #8, or with
   * Bouncy Castle's bcpkix on the class path also an older form.
   */
  public ConnectOptions withCertificate(Path certificate, Path key) {
    return new ConnectOptions(true, ca, certificate, key, token);
  }

  /**
   * Sends a token with every call. Without TLS, the network can read it.
   *
   * @throws IllegalArgumentException if it is empty, or has other than printable ASCII
   */
  public ConnectOptions withToken(String token) {
    if (!token.strip().matches("[!-~]+")) {
      throw new IllegalArgumentException(
          "the token is empty or has characters that none has; give what 'suffixd token create'"
              + " printed");
    }
    return new ConnectOptions(tls, ca, certificate, key, token.strip());
  }

  NettyChannelBuilder secure(NettyChannelBuilder builder) {
    if (token != null) {
      Metadata headers = new Metadata();
      headers.put(AUTHORIZATION, "Bearer " + token);
      builder.intercept(MetadataUtils.newAttachHeadersInterceptor(headers));
    }
    return tls ? builder.sslContext(context()) : builder.usePlaintext();
  }

  private SslContext context() {
    SslContextBuilder context = GrpcSslContexts.forClient();
    try {
      if (ca != null) {
        context.trustManager(ca.toFile());
      }
      if (certificate != null && key != null) {
        context.keyManager(certificate.toFile(), key.toFile());
      }
      return context.build();
    } catch (IOException | IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "cannot set up TLS ("
              + e.getMessage()
              + "); give PEM files that can be read, and a key with no password",
          e);
    }
  }
}
