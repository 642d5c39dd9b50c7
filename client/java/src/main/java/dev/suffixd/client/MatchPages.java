package dev.suffixd.client;

import com.google.protobuf.ByteString;
import dev.suffixd.v1.MatchRequest;
import dev.suffixd.v1.MatchResponse;
import dev.suffixd.v1.QueryMatches;
import dev.suffixd.v1.SearchGrpc;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The matches of one call, a page for each part of a query. Another thread sends the queries, since
 * the server takes more of them only while its results are read.
 */
final class MatchPages implements Pages<Match> {
  private final Call<MatchRequest, MatchResponse> call;
  private final MatchOptions options;

  /** The occurrences of a match whose last part has not arrived yet. */
  private final List<MatchOccurrence> occurrences = new ArrayList<>();

  private MatchResponse response = MatchResponse.getDefaultInstance();
  private List<Document> documents = List.of();
  private int part;
  private long announced = -1;
  private volatile @Nullable Throwable sourceFailure;

  MatchPages(Connection connection, String index, QuerySource source, MatchOptions options) {
    MatchRequest begin =
        MatchRequest.newBuilder()
            .setBegin(options.message.toBuilder().setIndex(index).setParts(true))
            .build();
    this.options = options;
    this.call = connection.open(SearchGrpc.getMatchMethod(), connection.begin());
    try {
      call.send(begin);
    } catch (RuntimeException e) {
      call.close();
      throw e;
    }
    Thread sender = new Thread(() -> send(source), "suffixd-match-queries");
    sender.setDaemon(true);
    sender.start();
  }

  private void send(QuerySource source) {
    QueryWriter writer = new QueryWriter(call);
    try {
      source.writeTo(writer);
      writer.finish();
    } catch (IOException | RuntimeException | Error e) {
      if (!writer.wasRefused()) {
        sourceFailure = e;
        call.close();
      }
    }
  }

  @Override
  public Page<Match> next() {
    if (part == response.getQueriesCount()) {
      receive();
    }
    List<Match> matches =
        part < response.getQueriesCount() ? matches(response.getQueries(part++)) : List.of();
    boolean last = response.hasSummary() && part == response.getQueriesCount();
    if (last) {
      call.finish();
    }
    return new Page<>(
        response.getVersion(),
        matches,
        ByteString.EMPTY,
        last ? Wire.stopReason(response.getSummary()) : null);
  }

  private void receive() {
    MatchResponse received;
    try {
      received = call.next();
    } catch (SuffixdException e) {
      Throwable failure = sourceFailure;
      if (failure instanceof IOException unreadable) {
        throw new UncheckedIOException(unreadable.getMessage(), unreadable);
      }
      if (failure instanceof Error error) {
        throw error;
      }
      throw failure instanceof RuntimeException thrown ? thrown : e;
    }
    if (received == null) {
      throw Failures.protocol("it ended a match without a summary");
    }
    response = received;
    part = 0;
    documents = response.getDocumentsList().stream().map(Wire::document).toList();
    if (response.hasProgress()) {
      options.progress.accept(
          new Progress(response.getProgress().getDone(), response.getProgress().getTotal()));
    }
  }

  private List<Match> matches(QueryMatches sent) {
    MatchedQuery query = new MatchedQuery(sent.getNumber(), sent.getName(), sent.getLength());
    if (query.number() != announced) {
      announced = query.number();
      options.queries.accept(query);
    }
    List<Match> matches = new ArrayList<>(sent.getMatchesCount());
    for (dev.suffixd.v1.Match match : sent.getMatchesList()) {
      for (dev.suffixd.v1.MatchOccurrence at : match.getOccurrencesList()) {
        occurrences.add(new MatchOccurrence(documents.get(at.getDocument()), at.getStart()));
      }
      if (!match.getMore()) {
        matches.add(
            new Match(
                query,
                match.getQueryStart(),
                match.getQueryEnd(),
                match.getReverse() ? Strand.REVERSE : Strand.FORWARD,
                match.getCount(),
                List.copyOf(occurrences)));
        occurrences.clear();
      }
    }
    return matches;
  }

  @Override
  public void close() {
    call.close();
  }
}
