package dev.suffixd.shard.documents;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.succinct.Internal;

/** A name with its hash, to look up in many shards. */
@Internal
public record DocumentName(byte[] utf8, Digest hash) {
  /** Hashes a name. */
  public static DocumentName of(String name) {
    byte[] utf8 = name.getBytes(UTF_8);
    return new DocumentName(utf8, Digest.of(utf8));
  }
}
