package dev.suffixd.cluster.helix;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A release of suffixd, and the range of node-to-node protocols that it supports. Two nodes work
 * together if their ranges overlap.
 *
 * <p>A new step, field or call needs no new protocol number, because older nodes refuse it. Raise
 * {@code newest} for a change that they could not detect, and keep the old behaviour for them.
 * Raise {@code oldest} when that behaviour is removed, or when this release commits log entries or
 * shards that they cannot read.
 */
public record Release(String name, int oldest, int newest) {
  /** This release. */
  public static final Release CURRENT = new Release(currentName(), 1, 1);

  /** Release 0.1.0, which announces no protocol. */
  private static final Release FIRST = new Release("0.1.0", 0, 0);

  private static final Pattern ENCODED = Pattern.compile("(\\S+) (\\d{1,9}) (\\d{1,9})( .*)?");

  private static String currentName() {
    try (InputStream in = Release.class.getResourceAsStream("release.txt")) {
      return new String(requireNonNull(in).readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads what {@link #encode} gives. Anything else counts as protocol 0. */
  public static Release decode(@Nullable String encoded) {
    Matcher parts = ENCODED.matcher(encoded == null ? "" : encoded);
    return parts.matches()
        ? new Release(
            parts.group(1), Integer.parseInt(parts.group(2)), Integer.parseInt(parts.group(3)))
        : FIRST;
  }

  /** Returns the text by which a node announces its release. */
  public String encode() {
    return name + " " + oldest + " " + newest;
  }

  /** Returns the error for a node whose release shares no protocol with this one. */
  public Optional<DatabaseException> refusal(String node, Release other) {
    if (other.oldest <= newest && oldest <= other.newest) {
      return Optional.empty();
    }
    return Optional.of(
        new DatabaseException(
            other.newest < oldest ? Reason.FORMAT_TOO_OLD : Reason.FORMAT_TOO_NEW,
            "%s runs release %s, which cannot share a cluster with release %s; stop all nodes, and start them with one release"
                .formatted(node, other, this)));
  }

  @Override
  public String toString() {
    return "%s (protocol %s)".formatted(name, oldest == newest ? newest : oldest + " to " + newest);
  }
}
