package dev.suffixd.shard.documents;

import dev.suffixd.succinct.Internal;
import java.util.function.IntPredicate;

/**
 * The {@link Terms} of a shard's documents, live or not, numbered by key and then in their order. A
 * document's source is its term at the key {@link Metadata#SOURCE}. Safe to share between threads.
 */
@Internal
public interface MetadataIndex {
  /** The terms with the numbers {@code [first, end)}. */
  record Span(int first, int end) {}

  /** Returns the number of keys. They are in no useful order. */
  int keys();

  /** Returns a key's number, or -1. */
  int find(String key);

  /** Returns the terms of a key. */
  Span terms(int key);

  /** Returns those of some terms that lie in a range. */
  Span narrow(Span terms, Terms.Range range);

  /** Returns a term. */
  byte[] term(int number);

  /** Returns how many documents have each of some terms, summed. */
  long count(Span terms);

  /** Gives the documents of each term in turn, until the visitor returns false. */
  void forEachDocument(Span terms, IntPredicate visitor);

  /** Returns those of some terms that a document has. */
  int[] termsOf(int document, Span terms);
}
