package dev.suffixd.shard.documents;

import dev.suffixd.shard.index.Ranges;
import dev.suffixd.succinct.Internal;

/** A shard's documents by ordinal, and its lines. Safe to share between threads. */
@Internal
public interface DocumentTable {
  /** Returns the number of documents. */
  int count();

  /** Returns the first position of a document, or for {@code count()} the number of rows. */
  int start(int document);

  /** Returns the position of a document's terminator. */
  default int end(int document) {
    return start(document + 1) - 1;
  }

  /** Returns ranges with up to so many more positions at each end, within their documents. */
  default Ranges padded(Ranges ranges, int before, int after) {
    Ranges padded = new Ranges();
    for (int i = 0; i < ranges.size(); i++) {
      int document = ranges.document(i);
      padded.add(
          document,
          Math.max(start(document), ranges.start(i) - before),
          ranges.end(i) + Math.min(end(document) - ranges.end(i), after));
    }
    return padded;
  }

  /** Returns a document's symbols. */
  default int length(int document) {
    return end(document) - start(document);
  }

  /** Returns the document that holds a position. */
  int at(int position);

  /** Returns a document's id. */
  long id(int document);

  /** Returns the document with a name, or -1. */
  int find(DocumentName name);

  /** Returns a document's name. */
  String name(int document);

  /** Returns a document's source. */
  String source(int document);

  /** Returns a document's metadata. */
  String metadata(int document);

  /** Returns the index of all documents' sources and metadata. */
  MetadataIndex metadataIndex();

  /** Returns the hash of a document's text. */
  Digest digest(int document);

  /** Returns a document's attributes, without its text. */
  default DocumentInfo info(int document) {
    return new DocumentInfo(
        id(document),
        name(document),
        source(document),
        metadata(document),
        length(document),
        digest(document));
  }

  /** Returns how many line feeds the shard has before a position. */
  int lineFeedsBefore(int position);

  /**
   * Returns the position of the shard's line feed with {@code index} others before it: -1 if the
   * index is negative, and {@link Integer#MAX_VALUE} if there are not that many.
   */
  int lineFeed(long index);
}
