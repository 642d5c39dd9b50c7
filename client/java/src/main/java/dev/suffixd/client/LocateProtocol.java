package dev.suffixd.client;

import com.google.protobuf.ByteString;
import dev.suffixd.v1.LocateRequest;
import dev.suffixd.v1.LocateResponse;
import io.grpc.MethodDescriptor;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/** Asks for occurrences, and joins their columns with the documents that came earlier. */
final class LocateProtocol
    implements CursorPages.Protocol<byte[], LocateResponse, Occurrence>, Occurrences.Totals {
  private final List<Symbols> patterns;
  private final LocateRequest request;
  private final Map<Long, Document> documents = new HashMap<>();
  private long oldestDocument;
  private List<Long> totals = List.of();

  LocateProtocol(Query query, LocateOptions options) {
    this.patterns = query.patterns();
    this.request = query.toLocate(options);
  }

  @Override
  public MethodDescriptor<byte[], LocateResponse> method() {
    return PatternCalls.LOCATE;
  }

  @Override
  public byte[] request(String index, ByteString token, OptionalLong limit) {
    // The server sends the documents' names again in each call.
    documents.clear();
    oldestDocument = 0;
    LocateRequest.Builder next = request.toBuilder().setIndex(index).setCursor(token);
    limit.ifPresent(next::setLimit);
    return PatternCalls.request(patterns, next.build());
  }

  @Override
  public Page<Occurrence> read(LocateResponse response) {
    if (totals.isEmpty()) {
      totals = response.getTotalsList();
    }
    response
        .getDocumentsList()
        .forEach(document -> documents.put(document.getId(), Wire.document(document)));
    OccurrenceBatch batch = new OccurrenceBatch(response, documentColumn(response), 0);
    if (response.getOldestDocument() > oldestDocument) {
      oldestDocument = response.getOldestDocument();
      documents.keySet().removeIf(id -> id < oldestDocument);
    }
    if (response.getNewestDocument() != 0) {
      documents.keySet().removeIf(id -> id > response.getNewestDocument());
    }
    return new Page<>(
        response.getVersion(),
        batch,
        response.getCursor(),
        response.hasSummary() ? Wire.stopReason(response.getSummary()) : null);
  }

  @Override
  public Optional<dev.suffixd.v1.Progress> progress(LocateResponse response) {
    return response.hasProgress() ? Optional.of(response.getProgress()) : Optional.empty();
  }

  @Override
  public boolean hasTotals() {
    return !totals.isEmpty();
  }

  @Override
  public List<Long> totals() {
    return totals;
  }

  private Document[] documentColumn(LocateResponse response) {
    boolean hasRuns = response.getRunsCount() > 0;
    Document[] column =
        new Document[hasRuns ? response.getStartsCount() : response.getDocumentIdsCount()];
    Document document = null;
    for (int run = 0, at = 0; run < response.getDocumentIdsCount(); run++) {
      long id = response.getDocumentIds(run);
      if (document == null || document.id() != id) {
        document = documents.get(id);
        if (document == null) {
          throw Failures.protocol("an occurrence is in document " + id + ", which was not named");
        }
      }
      int end = at + (hasRuns ? response.getRuns(run) : 1);
      Arrays.fill(column, at, end, document);
      at = end;
    }
    return column;
  }
}
