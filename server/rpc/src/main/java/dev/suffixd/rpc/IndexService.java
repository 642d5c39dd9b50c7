package dev.suffixd.rpc;

import dev.suffixd.catalog.Catalog;
import dev.suffixd.catalog.IndexSettings;
import dev.suffixd.catalog.IndexVersion;
import dev.suffixd.engine.Database;
import dev.suffixd.engine.Searcher;
import dev.suffixd.engine.StopReason;
import dev.suffixd.v1.CreateIndexRequest;
import dev.suffixd.v1.CreateIndexResponse;
import dev.suffixd.v1.DeleteIndexRequest;
import dev.suffixd.v1.DeleteIndexResponse;
import dev.suffixd.v1.GetIndexRequest;
import dev.suffixd.v1.GetIndexResponse;
import dev.suffixd.v1.IndexGrpc;
import dev.suffixd.v1.IndexInfo;
import dev.suffixd.v1.ListIndexesRequest;
import dev.suffixd.v1.ListIndexesResponse;
import dev.suffixd.v1.ListVersionsRequest;
import dev.suffixd.v1.ListVersionsResponse;
import dev.suffixd.v1.Summary;
import dev.suffixd.v1.VersionInfo;
import dev.suffixd.v1.WriteRequest;
import dev.suffixd.v1.WriteResponse;
import io.grpc.stub.StreamObserver;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** The {@code Index} service. */
final class IndexService extends IndexGrpc.IndexImplBase {
  private static final int ITEMS_PER_MESSAGE = 1000;

  private final Database database;
  private final Catalog catalog;
  private final Calls calls;

  IndexService(Database database, Calls calls) {
    this.database = database;
    this.catalog = database.catalog();
    this.calls = calls;
  }

  @Override
  public void createIndex(CreateIndexRequest request, StreamObserver<CreateIndexResponse> client) {
    calls.unary(
        client,
        monitor -> {
          IndexSettings settings =
              Requests.settings(request.getSettings()).orElse(IndexSettings.DEFAULT);
          IndexVersion made = catalog.create(request.getIndex(), settings, monitor);
          return CreateIndexResponse.newBuilder()
              .setIndex(IndexMessages.index(made.index(), made.version()))
              .build();
        });
  }

  @Override
  public void getIndex(GetIndexRequest request, StreamObserver<GetIndexResponse> client) {
    calls.unary(
        client,
        _ -> {
          try (Searcher searcher = database.searcher(request.getIndex())) {
            return IndexMessages.details(searcher);
          }
        });
  }

  @Override
  public void listIndexes(ListIndexesRequest request, StreamObserver<ListIndexesResponse> client) {
    calls.stream(
        client,
        call -> {
          List<IndexInfo> indexes =
              catalog.indexes().stream()
                  .map(each -> IndexMessages.index(each.index(), each.version()))
                  .toList();
          sendList(
              call,
              indexes,
              (some, summary) -> {
                ListIndexesResponse.Builder response =
                    ListIndexesResponse.newBuilder().addAllIndexes(some);
                summary.ifPresent(response::setSummary);
                return response.build();
              });
        });
  }

  @Override
  public void deleteIndex(DeleteIndexRequest request, StreamObserver<DeleteIndexResponse> client) {
    calls.unary(
        client,
        monitor -> {
          catalog.drop(request.getIndex(), monitor);
          return DeleteIndexResponse.getDefaultInstance();
        });
  }

  @Override
  public StreamObserver<WriteRequest> write(StreamObserver<WriteResponse> client) {
    return calls.both(client, call -> new WriteCall(catalog, call).run());
  }

  @Override
  public void listVersions(
      ListVersionsRequest request, StreamObserver<ListVersionsResponse> client) {
    calls.stream(
        client,
        call -> {
          List<VersionInfo> versions = new ArrayList<>();
          catalog.versions(
              request.getIndex(), version -> versions.add(IndexMessages.version(version)));
          sendList(
              call,
              versions,
              (some, summary) -> {
                ListVersionsResponse.Builder response =
                    ListVersionsResponse.newBuilder().addAllVersions(some);
                summary.ifPresent(response::setSummary);
                return response.build();
              });
        });
  }

  private static <T, R> void sendList(
      Exchange<?, R> call, List<T> items, BiFunction<List<T>, Optional<Summary>, R> message) {
    int start = 0;
    for (; items.size() - start > ITEMS_PER_MESSAGE; start += ITEMS_PER_MESSAGE) {
      call.awaitRoom();
      call.send(message.apply(items.subList(start, start + ITEMS_PER_MESSAGE), Optional.empty()));
    }
    Summary summary = SearchMessages.summary(items.size(), StopReason.COMPLETE);
    call.send(message.apply(items.subList(start, items.size()), Optional.of(summary)));
  }
}
