package dev.suffixd.rpc.convert;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.engine.Page;
import dev.suffixd.engine.api.match.Match;
import dev.suffixd.engine.api.match.Matching;
import dev.suffixd.v1.Document;
import dev.suffixd.v1.MatchOccurrence;
import dev.suffixd.v1.MatchResponse;
import dev.suffixd.v1.QueryMatches;
import dev.suffixd.v1.Summary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Packs the matches of a call into responses of about 1 MiB, or of one document. A match is cut
 * into parts only if its own documents do not fit in one.
 */
public final class MatchResponses {
  private static final int BYTES_AROUND_ITEM = 24;

  private final Consumer<MatchResponse.Builder> client;
  private final boolean joinsParts;
  private final MatchResponse.Builder response = MatchResponse.newBuilder();

  /** Maps each document's id to its index in the response. */
  private final Map<Long, Integer> places = new HashMap<>();

  /** The occurrences of the current match that are in no response yet. */
  private final List<Pending> part = new ArrayList<>();

  private QueryMatches.Builder query = QueryMatches.newBuilder();
  private long bytes;

  private record Pending(Document document, int start) {}

  /**
   * Takes the function that sends a response, and whether the client joins the parts of a match.
   */
  public MatchResponses(Consumer<MatchResponse.Builder> client, boolean joinsParts) {
    this.client = client;
    this.joinsParts = joinsParts;
  }

  /** Returns the receiver of a query's matches. */
  public Matching.Receiver of(QueryMatches.Builder next) {
    return new Matching.Receiver() {
      @Override
      public void begin() {
        query = next;
      }

      @Override
      public void add(Match match, Iterator<Match.At> occurrences) {
        addMatch(match, occurrences);
      }

      @Override
      public void end() {
        endQuery();
      }
    };
  }

  /** Adds a match, whose occurrences are in document order. */
  private void addMatch(Match match, Iterator<Match.At> occurrences) {
    long partBytes = 0;
    long newBytes = 0;
    while (occurrences.hasNext()) {
      Match.At at = occurrences.next();
      if (!part.isEmpty() && part.getLast().document().getId() == at.document().id()) {
        part.add(new Pending(part.getLast().document(), at.start()));
        continue;
      }
      Integer place = places.get(at.document().id());
      Document document =
          place != null ? response.getDocuments(place) : SearchMessages.document(at.document());
      int size = document.getSerializedSize();
      if (!part.isEmpty() && partBytes + size > Page.MAX_BYTES) {
        addPart(match, newBytes, true);
        partBytes = 0;
        newBytes = 0;
      }
      partBytes += size;
      newBytes += places.containsKey(document.getId()) ? 0 : size;
      part.add(new Pending(document, at.start()));
    }
    addPart(match, newBytes, false);
  }

  /**
   * Adds the current part. {@code newBytes} is the size of its documents that the response does not
   * have yet.
   */
  private void addPart(Match match, long newBytes, boolean more) {
    if (more && !joinsParts) {
      throw new DatabaseException(
          Reason.LIMIT_EXCEEDED,
          "the documents of a match do not fit in one response; ask for fewer occurrences or no"
              + " metadata, update the SDK, or set parts and join them");
    }
    if (bytes > 0 && bytes + newBytes > Page.MAX_BYTES) {
      sendWithinQuery();
    }
    dev.suffixd.v1.Match.Builder message =
        dev.suffixd.v1.Match.newBuilder()
            .setQueryStart(match.start())
            .setQueryEnd(match.end())
            .setReverse(match.reverse())
            .setCount(match.count())
            .setMore(more);
    for (Pending at : part) {
      message.addOccurrences(
          MatchOccurrence.newBuilder().setDocument(place(at.document())).setStart(at.start()));
    }
    query.addMatches(message);
    bytes += BYTES_AROUND_ITEM * (1L + part.size());
    part.clear();
    if (more || bytes >= Page.BYTES) {
      sendWithinQuery();
    }
  }

  private int place(Document document) {
    return places.computeIfAbsent(
        document.getId(),
        _ -> {
          bytes += document.getSerializedSize();
          return response.addDocuments(document).getDocumentsCount() - 1;
        });
  }

  private void endQuery() {
    addQuery();
    if (bytes >= Page.BYTES) {
      send();
    }
  }

  private void sendWithinQuery() {
    addQuery();
    send();
  }

  private void addQuery() {
    bytes += BYTES_AROUND_ITEM + query.getNameBytes().size();
    response.addQueries(query.build());
    query.clearMatches();
  }

  /** Sends the queries that have ended, if any are left. */
  public void flush() {
    if (bytes > 0) {
      send();
    }
  }

  public void end(Summary summary) {
    response.setSummary(summary);
    send();
  }

  /** Sends a response, also an empty one. */
  public void send() {
    client.accept(response);
    response.clear();
    places.clear();
    bytes = 0;
  }
}
