package dev.suffixd.testing;

import java.io.IOException;
import java.io.Writer;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.SecureRandom;
import java.security.spec.ECGenParameterSpec;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.stream.Stream;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;
import org.bouncycastle.openssl.jcajce.JcaPKCS8Generator;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.bouncycastle.util.IPAddress;

/** A certificate authority for one test, which writes PEM files into a folder. */
public final class Authority {
  /** A certificate's file and its key's. */
  public record Identity(Path certificate, Path key) {}

  private final Path folder;
  private final X500Name name;
  private final KeyPair keys = newKeys();

  /** Makes an authority with its own folder. */
  public Authority(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
    this.name = new X500Name("CN=authority " + folder.getFileName());
    sign(
        start(name, keys)
            .addExtension(Extension.basicConstraints, true, new BasicConstraints(true))
            .addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.keyCertSign)),
        certificate());
  }

  /** Returns the file to trust. */
  public Path certificate() {
    return folder.resolve("ca.pem");
  }

  /** Issues a certificate for loopback and more names, which serves a server or a client. */
  public Identity issue(String subject, String... hosts) throws IOException {
    KeyPair own = newKeys();
    GeneralName[] names =
        Stream.concat(Stream.of("localhost", "127.0.0.1"), Stream.of(hosts))
            .map(host ->
                new GeneralName(
                    IPAddress.isValid(host) ? GeneralName.iPAddress : GeneralName.dNSName, host))
            .toArray(GeneralName[]::new);
    KeyPurposeId[] purposes = {KeyPurposeId.id_kp_serverAuth, KeyPurposeId.id_kp_clientAuth};
    Identity identity =
        new Identity(folder.resolve(subject + ".pem"), folder.resolve(subject + ".key"));
    sign(
        start(new X500Name("CN=" + subject), own)
            .addExtension(Extension.subjectAlternativeName, false, new GeneralNames(names))
            .addExtension(Extension.extendedKeyUsage, false, new ExtendedKeyUsage(purposes)),
        identity.certificate());
    write(new JcaPKCS8Generator(own.getPrivate(), null), identity.key());
    return identity;
  }

  @SuppressWarnings("JavaUtilDate") // Bouncy Castle takes no Instant.
  private X509v3CertificateBuilder start(X500Name subject, KeyPair own) {
    Instant now = Instant.now();
    return new JcaX509v3CertificateBuilder(
        name,
        new BigInteger(63, new SecureRandom()).add(BigInteger.ONE),
        Date.from(now.minus(Duration.ofDays(1))),
        Date.from(now.plus(Duration.ofDays(1))),
        subject,
        own.getPublic());
  }

  private void sign(X509v3CertificateBuilder certificate, Path file) throws IOException {
    try {
      write(
          certificate.build(
              new JcaContentSignerBuilder("SHA256withECDSA").build(keys.getPrivate())),
          file);
    } catch (OperatorCreationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void write(Object content, Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file);
        JcaPEMWriter pem = new JcaPEMWriter(out)) {
      pem.writeObject(content);
    }
  }

  private static KeyPair newKeys() {
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
      generator.initialize(new ECGenParameterSpec("secp256r1"));
      return generator.generateKeyPair();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }
}
