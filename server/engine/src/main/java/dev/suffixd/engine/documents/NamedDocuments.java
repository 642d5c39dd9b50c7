package dev.suffixd.engine.documents;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.engine.api.tree.Position;
import dev.suffixd.engine.step.StepRunner;
import dev.suffixd.engine.text.DocumentSpan;
import dev.suffixd.engine.text.VersionPositions;
import dev.suffixd.shard.documents.DocumentName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Finds documents by name, in any shard. */
public final class NamedDocuments {
  /** A document and its shard. */
  public record Found(int shard, DocumentSpan document) {
    /** Returns its symbols. */
    public int length() {
      return document.end() - document.start();
    }
  }

  private final Map<String, Found> found = new HashMap<>();
  private final String version;

  /** Looks all the names up. Errors call the index {@code version}. */
  public NamedDocuments(Stream<String> wanted, String version, StepRunner steps) {
    this(wanted.toList(), version, steps);
  }

  NamedDocuments(List<String> wanted, String version, StepRunner steps) {
    this.version = version;
    List<String> names = wanted.size() == 1 ? wanted : List.copyOf(new HashSet<>(wanted));
    List<DocumentName> hashed = new ArrayList<>(names.size());
    names.forEach(name -> hashed.add(DocumentName.of(name)));
    LookupStep step = new LookupStep(hashed);
    for (int shard = 0; shard < steps.shards() && found.size() < names.size(); shard++) {
      List<DocumentSpan> documents = steps.run(shard, step);
      for (int i = 0; i < names.size(); i++) {
        if (documents.get(i).ordinal() >= 0) {
          found.put(names.get(i), new Found(shard, documents.get(i)));
        }
      }
    }
  }

  /** Looks up the documents of some positions. */
  public static NamedDocuments of(Snapshot snapshot, StepRunner steps, Stream<Position> positions) {
    return new NamedDocuments(
        positions.map(Position::document),
        snapshot.index().name() + "@" + snapshot.version().number(),
        steps);
  }

  /** Returns the document with one of the names. */
  public Found get(String name) {
    Found document = found.get(name);
    if (document == null) {
      throw new DatabaseException(
          Reason.DOCUMENT_NOT_FOUND,
          version
              + " has no document "
              + DatabaseException.quote(name)
              + "; list its documents to see their names");
    }
    return document;
  }

  /**
   * Returns the {@link VersionPositions place} of a position, which may be its document's end only
   * if the caller allows that.
   */
  public long place(Position position, boolean endToo) {
    Found in = get(position.document());
    if (position.position() < 0 || position.position() >= in.length() + (endToo ? 1 : 0)) {
      throw new DatabaseException(
          Reason.OUT_OF_RANGE,
          "%s is no position in %s, which has %d symbols; count from 0"
              .formatted(
                  Long.toUnsignedString(position.position()),
                  DatabaseException.quote(position.document()),
                  in.length()));
    }
    return VersionPositions.of(in.shard(), in.document().start() + (int) position.position());
  }
}
