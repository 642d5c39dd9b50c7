package dev.suffixd.cluster.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Properties;

/**
 * The end of a cluster's log, which ZooKeeper holds as {@code key=value} lines.
 *
 * @param keys the deep store's file with the cluster's credentials
 * @param entry that of the newest {@link Entry}; empty before the first
 * @param writer the node that may add entries; empty before the first
 * @param version ZooKeeper's version of all this
 */
public record Head(String keys, String entry, String writer, int version) {
  private static final int FORMAT = 1;

  byte[] encode() {
    return "format=%d\nkeys=%s\nentry=%s\nwriter=%s\n"
        .formatted(FORMAT, keys, entry, writer)
        .getBytes(UTF_8);
  }

  /** Tells a head of any format from another program's record. */
  static boolean isHead(byte[] bytes) {
    return new String(bytes, UTF_8).matches("(?s)format=\\d+\n.*");
  }

  static Head decode(byte[] bytes, int version) {
    Properties fields = new Properties();
    try {
      fields.load(new StringReader(new String(bytes, UTF_8)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (!String.valueOf(FORMAT).equals(fields.getProperty("format"))) {
      throw new DatabaseException(
          Reason.FORMAT_TOO_NEW,
          "the cluster's head in ZooKeeper has format %s, and this release reads format %d; use the release that wrote it"
              .formatted(fields.getProperty("format"), FORMAT));
    }
    return new Head(
        fields.getProperty("keys", ""),
        fields.getProperty("entry", ""),
        fields.getProperty("writer", ""),
        version);
  }

  /** Returns the newest entry's number. */
  public long sequence() {
    return Entry.sequence(entry);
  }

  /** Tells whether a committed entry is past this head, or in the place of its entry. */
  boolean lacks(String committed) {
    return Entry.sequence(committed) >= sequence() && !committed.equals(entry);
  }

  Head next(String entry, String writer) {
    return new Head(keys, entry, writer, version + 1);
  }
}
