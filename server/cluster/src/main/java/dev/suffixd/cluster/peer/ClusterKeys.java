package dev.suffixd.cluster.peer;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import io.grpc.netty.shaded.io.grpc.netty.GrpcSslContexts;
import io.grpc.netty.shaded.io.netty.handler.ssl.ClientAuth;
import io.grpc.netty.shaded.io.netty.handler.ssl.SslContext;
import io.grpc.netty.shaded.io.netty.handler.ssl.SslContextBuilder;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Instant;
import java.util.Date;
import java.util.Map;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/**
 * The one certificate that every node presents and trusts. It is kept in the deep store, whose
 * readers have all the data anyway.
 *
 * <pre>
 * file = length(4) certificate key    both in DER; the key in PKCS #8
 * </pre>
 */
public record ClusterKeys(SslContext server, SslContext client) {
  /** The name in the certificate. */
  static final String HOST = "suffixd-cluster";

  /** Returns the file of a new cluster. */
  @SuppressWarnings("JavaUtilDate")
  public static byte[] create() {
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
      generator.initialize(256);
      KeyPair pair = generator.generateKeyPair();
      X500Name name = new X500Name("CN=" + HOST);
      byte[] certificate =
          new JcaX509v3CertificateBuilder(
                  name,
                  java.math.BigInteger.ONE,
                  Date.from(Instant.EPOCH),
                  Date.from(Instant.parse("9999-12-31T23:59:59Z")),
                  name,
                  pair.getPublic())
              .addExtension(
                  Extension.subjectAlternativeName,
                  false,
                  new GeneralNames(new GeneralName(GeneralName.dNSName, HOST)))
              .build(new JcaContentSignerBuilder("SHA256withECDSA").build(pair.getPrivate()))
              .getEncoded();
      byte[] key = pair.getPrivate().getEncoded();
      return ByteBuffer.allocate(Integer.BYTES + certificate.length + key.length)
          .putInt(certificate.length)
          .put(certificate)
          .put(key)
          .array();
    } catch (GeneralSecurityException | OperatorCreationException | IOException e) {
      throw new IllegalStateException("every JDK has these algorithms", e);
    }
  }

  /** Reads such a file. */
  public static ClusterKeys of(byte[] file) {
    try {
      DataInputStream in = new DataInputStream(new ByteArrayInputStream(file));
      X509Certificate certificate =
          (X509Certificate)
              CertificateFactory.getInstance("X.509")
                  .generateCertificate(new ByteArrayInputStream(in.readNBytes(in.readInt())));
      PrivateKey key =
          KeyFactory.getInstance("EC").generatePrivate(new PKCS8EncodedKeySpec(in.readAllBytes()));
      return new ClusterKeys(
          GrpcSslContexts.configure(SslContextBuilder.forServer(key, certificate))
              .trustManager(certificate)
              .clientAuth(ClientAuth.REQUIRE)
              .build(),
          GrpcSslContexts.forClient()
              .keyManager(key, certificate)
              .trustManager(certificate)
              .build());
    } catch (GeneralSecurityException | IOException | IllegalArgumentException e) {
      throw new DatabaseException(
          Reason.DAMAGED_FILE,
          "the cluster's keys in the deep store are damaged; restore keys/ from a backup",
          Map.of(),
          e);
    }
  }
}
