package dev.suffixd.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.rpc.access.Grant;
import dev.suffixd.rpc.access.TokenScope;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;

/**
 * A token as it is stored. The secret cannot be recovered from it.
 *
 * @param name what logs and {@link TokenFile#revoke} call it
 * @param scope {@code read}, {@code write} or {@code admin}
 * @param indexes patterns of index names, in which {@code *} stands for any characters
 * @param hash the token's SHA-256 in hex. A token has 256 random bits, so a slow hash adds nothing.
 */
public record Token(String name, String scope, List<String> indexes, String hash) {
  private static final String HASH_PREFIX = "sha256:";
  private static final int FIELDS = 4;

  /**
   * Checks the parts.
   *
   * @throws StartException if one is malformed
   */
  public Token {
    indexes = List.copyOf(indexes);
    check(
        name,
        "\\w[\\w.@-]{0,99}",
        "no token's name; use up to 100 letters, digits, '.', '_', '@' or '-'");
    check(scope, "read|write|admin", "no scope; use read, write or admin");
    for (String pattern : indexes.isEmpty() ? List.of("") : indexes) {
      check(
          pattern,
          "[A-Za-z*][\\w.*-]*",
          "no pattern of index names; give a name, with * for any characters");
    }
    if (!hash.matches("[0-9a-f]{64}")) {
      throw new StartException("the hash is not 64 hex digits; make the token again", null);
    }
  }

  private static void check(String part, String form, String problem) {
    if (!part.matches(form)) {
      throw new StartException("'" + part + "' is " + problem, null);
    }
  }

  static Token parse(String line) {
    String[] fields = line.strip().split("\\s+", -1);
    if (fields.length != FIELDS || !fields[3].startsWith(HASH_PREFIX)) {
      throw new StartException(
          "it is not 'NAME SCOPE INDEXES sha256:HASH'; remove it, and use 'suffixd token create'",
          null);
    }
    return new Token(
        fields[0],
        fields[1],
        List.of(fields[2].split(",", -1)),
        fields[3].substring(HASH_PREFIX.length()));
  }

  String line() {
    return String.join(" ", name, scope, String.join(",", indexes), HASH_PREFIX + hash);
  }

  Grant grant() {
    return new Grant(name, TokenScope.valueOf(scope.toUpperCase(Locale.ROOT)), indexes);
  }

  static String hash(String secret) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(secret.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
