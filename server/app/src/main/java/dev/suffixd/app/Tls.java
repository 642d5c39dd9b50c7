package dev.suffixd.app;

import dev.suffixd.rpc.metrics.Log;
import io.grpc.netty.shaded.io.grpc.netty.GrpcSslContexts;
import io.grpc.netty.shaded.io.netty.handler.ssl.ClientAuth;
import io.grpc.netty.shaded.io.netty.handler.ssl.SslContext;
import io.grpc.netty.shaded.io.netty.handler.ssl.SslContextBuilder;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.cert.X509Certificate;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/**
 * The TLS contexts from one reading of a server's certificate files.
 *
 * @param grpc requires a client certificate if there is a client CA
 * @param http only asks for one, since probes have none
 * @param names the host names that the certificate is for
 */
record Tls(SslContext grpc, SslContext http, List<String> names) {
  private static final Set<Integer> DNS_AND_IP_NAMES = Set.of(2, 7);

  /**
   * Reloads the files when they change. While they do not match each other, as during a renewal,
   * the last valid contexts stay in use.
   */
  static Supplier<Tls> follow(Path certificate, Path key, @Nullable Path clientCa, Log log) {
    return new Reloaded<>(
        clientCa == null ? List.of(certificate, key) : List.of(certificate, key, clientCa),
        () -> read(certificate, key, clientCa),
        UnaryOperator.identity(),
        log);
  }

  private static Tls read(Path certificate, Path keyFile, @Nullable Path clientCa) {
    List<X509Certificate> chain = Pem.certificates(certificate);
    PrivateKey key = Pem.key(keyFile);
    SslContextBuilder grpc = GrpcSslContexts.configure(SslContextBuilder.forServer(key, chain));
    SslContextBuilder http = SslContextBuilder.forServer(key, chain);
    if (clientCa != null) {
      List<X509Certificate> authorities = Pem.certificates(clientCa);
      grpc.trustManager(authorities).clientAuth(ClientAuth.REQUIRE);
      http.trustManager(authorities).clientAuth(ClientAuth.OPTIONAL);
    }
    if (!Set.of("RSA", "EC").contains(key.getAlgorithm())) {
      throw new StartException(
          "the key in %s is %s, which browsers and gRPC clients do not take; use RSA or ECDSA"
              .formatted(keyFile, key.getAlgorithm()),
          null);
    }
    try {
      if (!matches(key, chain.getFirst())) {
        throw new StartException(
            "the key in %s is not that of the first certificate in %s; give the pair that belongs together"
                .formatted(keyFile, certificate),
            null);
      }
      return new Tls(grpc.build(), http.build(), names(chain.getFirst()));
    } catch (GeneralSecurityException | SSLException e) {
      throw new StartException(
          "cannot use %s for TLS (%s); make the certificate again"
              .formatted(certificate, e.getMessage()),
          e);
    }
  }

  private static boolean matches(PrivateKey key, X509Certificate certificate)
      throws GeneralSecurityException {
    Signature signature =
        Signature.getInstance(
            key.getAlgorithm().equals("RSA") ? "SHA256withRSA" : "SHA256withECDSA");
    signature.initSign(key);
    byte[] signed = signature.sign();
    try {
      signature = Signature.getInstance(signature.getAlgorithm());
      signature.initVerify(certificate.getPublicKey());
      return signature.verify(signed);
    } catch (InvalidKeyException | SignatureException otherKind) {
      return false;
    }
  }

  private static List<String> names(X509Certificate certificate) throws GeneralSecurityException {
    Collection<List<?>> names = certificate.getSubjectAlternativeNames();
    return names == null
        ? List.of()
        : names.stream()
            .filter(name -> DNS_AND_IP_NAMES.contains(name.getFirst()))
            .map(name -> String.valueOf(name.get(1)))
            .toList();
  }
}
