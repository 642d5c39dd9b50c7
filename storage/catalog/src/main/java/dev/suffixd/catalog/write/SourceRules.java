package dev.suffixd.catalog.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.catalog.Put;
import dev.suffixd.shard.documents.Digest;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * What a write of files and folders means for the documents that came from the same sources before.
 * See {@link Put.Mode#REFRESH}, {@link Put#whole} and {@link Sweeps}.
 */
final class SourceRules implements AutoCloseable {
  /** What becomes of a stored document. */
  enum Fate {
    /** The write names it, or does not concern its source. */
    UNAFFECTED,
    /** Its source was written again without it, and it stays. */
    LEFT_OVER,
    /** It was swept, or it is a second name of a file that was written. */
    REMOVED,
    /** Its file was written under a new name, which takes its place. */
    RENAMED
  }

  /** What the write does to a source. */
  private static final long REFRESHED = 0;

  private static final long WHOLE_KNOWN_NAME = 1;
  private static final long WHOLE_NEW_NAME = 2;

  private final Sweeps sweeps;
  private final SeenNames sources = new SeenNames();

  SourceRules(Sweeps sweeps) {
    this.sweeps = sweeps;
  }

  /** Notes one of the write's documents, and whether the index has its name already. */
  void note(Put put, boolean isKnown) {
    if (!put.source().isEmpty() && (put.whole() || put.mode() == Put.Mode.REFRESH)) {
      sources.putIfAbsent(
          hash(put.source()),
          !put.whole() ? REFRESHED : isKnown ? WHOLE_KNOWN_NAME : WHOLE_NEW_NAME);
    }
  }

  /** A record may move from one swept source to another. */
  boolean mayOverwrite(Put put, String holder) {
    return switch (put.mode()) {
      case ADD -> false;
      case REPLACE -> true;
      case REFRESH -> put.source().equals(holder) || sweeps.cover(holder, put.name());
    };
  }

  /** Tells whether every stored document is {@link Fate#UNAFFECTED}. */
  boolean isEmpty() {
    return sweeps.isEmpty() && sources.isEmpty();
  }

  /** Decides about a stored document. Call it once for each, after all calls of {@link #note}. */
  Fate fate(String source, Supplier<String> nameOfDocument, Predicate<String> isWritten) {
    Digest key = hash(source);
    long use = sources.get(key);
    if (use < 0 && sweeps.isEmpty()) {
      return Fate.UNAFFECTED;
    }
    String name = nameOfDocument.get();
    boolean sameFile = use > REFRESHED && lastPart(name).equals(lastPart(source));
    boolean goes = sameFile || sweeps.cover(source, name);
    if ((use < 0 && !goes) || isWritten.test(name)) {
      return Fate.UNAFFECTED;
    }
    if (sameFile && use == WHOLE_NEW_NAME) {
      sources.set(key, WHOLE_KNOWN_NAME);
      return Fate.RENAMED;
    }
    return goes ? Fate.REMOVED : Fate.LEFT_OVER;
  }

  private static String lastPart(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  private static Digest hash(String source) {
    return Digest.of(source.getBytes(UTF_8));
  }

  @Override
  public void close() {
    sources.close();
  }
}
