package dev.suffixd.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PrivateKey;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.openssl.PEMEncryptedKeyPair;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.jcajce.JcaPEMKeyConverter;
import org.bouncycastle.pkcs.PKCS8EncryptedPrivateKeyInfo;

/** Reads certificates and keys, also from one file that has both. Throws {@link StartException}. */
final class Pem {
  private Pem() {}

  /** Returns a file's certificates, at least one. */
  static List<X509Certificate> certificates(Path file) {
    List<X509Certificate> certificates = new ArrayList<>();
    for (Object part : parts(file)) {
      if (part instanceof X509CertificateHolder holder) {
        try {
          certificates.add(new JcaX509CertificateConverter().getCertificate(holder));
        } catch (CertificateException e) {
          throw malformed(file, e);
        }
      }
    }
    if (certificates.isEmpty()) {
      throw new StartException(
          file + " holds no certificate; give a PEM file with BEGIN CERTIFICATE", null);
    }
    return certificates;
  }

  /** Returns a file's first private key, in PKCS #8, PKCS #1 or SEC 1. */
  static PrivateKey key(Path file) {
    JcaPEMKeyConverter converter =
        new JcaPEMKeyConverter().setAlgorithmMapping(X9ObjectIdentifiers.id_ecPublicKey, "EC");
    try {
      for (Object part : parts(file)) {
        if (part instanceof PrivateKeyInfo key) {
          return converter.getPrivateKey(key);
        } else if (part instanceof PEMKeyPair pair) {
          return converter.getPrivateKey(pair.getPrivateKeyInfo());
        } else if (part instanceof PEMEncryptedKeyPair
            || part instanceof PKCS8EncryptedPrivateKeyInfo) {
          throw new StartException(
              "the key in " + file + " has a password; remove it with 'openssl pkey'", null);
        }
      }
    } catch (IOException e) {
      throw malformed(file, e);
    }
    throw new StartException(
        file + " holds no private key; give a PEM file with BEGIN PRIVATE KEY", null);
  }

  private static List<Object> parts(Path file) {
    String text;
    try {
      text = new String(Files.readAllBytes(file), UTF_8).replace("\uFEFF", "");
    } catch (IOException e) {
      throw StartException.ofFile("read", file, e);
    }
    List<Object> parts = new ArrayList<>();
    try (PEMParser parser = new PEMParser(new StringReader(text))) {
      for (Object part; (part = parser.readObject()) != null; ) {
        parts.add(part);
      }
    } catch (IOException | RuntimeException e) {
      throw malformed(file, e);
    }
    return parts;
  }

  private static StartException malformed(Path file, Exception cause) {
    return new StartException(
        file + " is damaged (" + cause.getMessage() + "); copy it again", cause);
  }
}
