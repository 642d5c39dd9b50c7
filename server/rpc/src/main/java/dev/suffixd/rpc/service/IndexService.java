package dev.suffixd.rpc.service;

import com.google.protobuf.MessageLite;
import dev.suffixd.catalog.Catalog;
import dev.suffixd.catalog.IndexRef;
import dev.suffixd.catalog.IndexSettings;
import dev.suffixd.catalog.IndexVersion;
import dev.suffixd.engine.Database;
import dev.suffixd.engine.Searcher;
import dev.suffixd.engine.StopReason;
import dev.suffixd.rpc.access.Caller;
import dev.suffixd.rpc.access.Grant;
import dev.suffixd.rpc.call.BlockingStream;
import dev.suffixd.rpc.call.Calls;
import dev.suffixd.rpc.call.ClusterLink;
import dev.suffixd.rpc.convert.Batches;
import dev.suffixd.rpc.convert.IndexMessages;
import dev.suffixd.rpc.convert.SearchMessages;
import dev.suffixd.rpc.convert.SettingsRequests;
import dev.suffixd.rpc.convert.ShardPages;
import dev.suffixd.v1.CreateIndexRequest;
import dev.suffixd.v1.CreateIndexResponse;
import dev.suffixd.v1.DeleteIndexRequest;
import dev.suffixd.v1.DeleteIndexResponse;
import dev.suffixd.v1.DeleteTagRequest;
import dev.suffixd.v1.DeleteTagResponse;
import dev.suffixd.v1.DescribeClusterRequest;
import dev.suffixd.v1.DescribeClusterResponse;
import dev.suffixd.v1.ExportRequest;
import dev.suffixd.v1.ExportResponse;
import dev.suffixd.v1.GetIndexRequest;
import dev.suffixd.v1.GetIndexResponse;
import dev.suffixd.v1.GetRetentionRequest;
import dev.suffixd.v1.GetRetentionResponse;
import dev.suffixd.v1.ImportRequest;
import dev.suffixd.v1.ImportResponse;
import dev.suffixd.v1.IndexGrpc;
import dev.suffixd.v1.IndexInfo;
import dev.suffixd.v1.ListFoldersRequest;
import dev.suffixd.v1.ListFoldersResponse;
import dev.suffixd.v1.ListIndexesRequest;
import dev.suffixd.v1.ListIndexesResponse;
import dev.suffixd.v1.ListVersionsRequest;
import dev.suffixd.v1.ListVersionsResponse;
import dev.suffixd.v1.MergeRequest;
import dev.suffixd.v1.MergeResponse;
import dev.suffixd.v1.PruneRequest;
import dev.suffixd.v1.PruneResponse;
import dev.suffixd.v1.PurgeRequest;
import dev.suffixd.v1.PurgeResponse;
import dev.suffixd.v1.RestoreRequest;
import dev.suffixd.v1.RestoreResponse;
import dev.suffixd.v1.SetRetentionRequest;
import dev.suffixd.v1.SetRetentionResponse;
import dev.suffixd.v1.SetTagRequest;
import dev.suffixd.v1.SetTagResponse;
import dev.suffixd.v1.Summary;
import dev.suffixd.v1.VerifyRequest;
import dev.suffixd.v1.VerifyResponse;
import dev.suffixd.v1.VersionInfo;
import dev.suffixd.v1.WriteRequest;
import dev.suffixd.v1.WriteResponse;
import io.grpc.stub.StreamObserver;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/** The {@code Index} service. */
public final class IndexService extends IndexGrpc.IndexImplBase {
  private final Database database;
  private final Catalog catalog;
  private final ClusterLink nodes;
  private final Calls calls;
  private final UpkeepCalls upkeep;

  public IndexService(Database database, ClusterLink nodes, Calls calls) {
    this.nodes = nodes;
    this.database = database;
    this.catalog = database.catalog();
    this.calls = calls;
    this.upkeep = new UpkeepCalls(catalog);
  }

  @Override
  public void createIndex(CreateIndexRequest request, StreamObserver<CreateIndexResponse> client) {
    calls.unary(
        client,
        monitor -> {
          IndexSettings settings = SettingsRequests.settings(request.getSettings()).orDefaults();
          IndexVersion made = catalog.create(request.getIndex(), settings, monitor);
          return CreateIndexResponse.newBuilder()
              .setIndex(IndexMessages.index(catalog, made))
              .build();
        });
  }

  @Override
  public void getIndex(GetIndexRequest request, StreamObserver<GetIndexResponse> client) {
    calls.unary(
        client,
        monitor -> {
          ShardPages.Start start = ShardPages.Start.parse(request.getPage());
          if (start != null && !start.index().equals(IndexRef.parse(request.getIndex()).name())) {
            throw ShardPages.invalid();
          }
          try (Searcher searcher =
              database.searcher(start == null ? request.getIndex() : start.reference())) {
            return ShardPages.of(
                IndexMessages.details(catalog, searcher, monitor), start, request.hasPage());
          }
        });
  }

  @Override
  public void listIndexes(ListIndexesRequest request, StreamObserver<ListIndexesResponse> client) {
    calls.stream(
        client,
        call -> {
          List<IndexInfo> indexes =
              granted(catalog.indexes()).stream()
                  .map(each -> IndexMessages.index(catalog, each))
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
          catalog.drop(request.getIndex(), request.getForce(), monitor);
          return DeleteIndexResponse.getDefaultInstance();
        });
  }

  @Override
  public StreamObserver<WriteRequest> write(StreamObserver<WriteResponse> client) {
    return calls.both(client, call -> new WriteCall(database, call).run());
  }

  @Override
  public void listFolders(ListFoldersRequest request, StreamObserver<ListFoldersResponse> client) {
    calls.stream(
        client,
        call ->
            sendList(
                call,
                catalog.folders(request.getIndex()).stream().map(IndexMessages::folder).toList(),
                (some, summary) -> {
                  ListFoldersResponse.Builder response =
                      ListFoldersResponse.newBuilder().addAllFolders(some);
                  summary.ifPresent(response::setSummary);
                  return response.build();
                }));
  }

  @Override
  public void listVersions(
      ListVersionsRequest request, StreamObserver<ListVersionsResponse> client) {
    calls.stream(
        client,
        call -> {
          List<VersionInfo> versions = new ArrayList<>();
          Map<Long, List<String>> tags =
              IndexMessages.tags(catalog, catalog.index(request.getIndex()).index());
          catalog.versions(
              request.getIndex(), version -> versions.add(IndexMessages.version(version, tags)));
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

  @Override
  public void setTag(SetTagRequest request, StreamObserver<SetTagResponse> client) {
    calls.unary(client, monitor -> upkeep.setTag(request, monitor));
  }

  @Override
  public void deleteTag(DeleteTagRequest request, StreamObserver<DeleteTagResponse> client) {
    calls.unary(client, monitor -> upkeep.deleteTag(request, monitor));
  }

  @Override
  public void restore(RestoreRequest request, StreamObserver<RestoreResponse> client) {
    calls.unary(client, monitor -> upkeep.restore(request, monitor));
  }

  @Override
  public void merge(MergeRequest request, StreamObserver<MergeResponse> client) {
    calls.stream(client, call -> upkeep.merge(request, call));
  }

  @Override
  public void prune(PruneRequest request, StreamObserver<PruneResponse> client) {
    calls.unary(client, monitor -> upkeep.prune(request, monitor));
  }

  @Override
  public void getRetention(
      GetRetentionRequest request, StreamObserver<GetRetentionResponse> client) {
    calls.unary(client, _ -> upkeep.getRetention(request));
  }

  @Override
  public void setRetention(
      SetRetentionRequest request, StreamObserver<SetRetentionResponse> client) {
    calls.unary(client, monitor -> upkeep.setRetention(request, monitor));
  }

  @Override
  public void purge(PurgeRequest request, StreamObserver<PurgeResponse> client) {
    calls.stream(client, call -> upkeep.purge(request, call));
  }

  @Override
  public void verify(VerifyRequest request, StreamObserver<VerifyResponse> client) {
    calls.stream(client, call -> upkeep.verify(request, call));
  }

  @Override
  public void export(ExportRequest request, StreamObserver<ExportResponse> client) {
    calls.stream(client, call -> upkeep.export(request, call));
  }

  @Override
  public StreamObserver<ImportRequest> import_(StreamObserver<ImportResponse> client) {
    return calls.both(client, call -> new ImportCall(call).run(catalog));
  }

  @Override
  public void describeCluster(
      DescribeClusterRequest request, StreamObserver<DescribeClusterResponse> client) {
    calls.unary(
        client,
        _ -> {
          ShardPages.Start start = ShardPages.Start.parse(request.getPage());
          List<IndexVersion> indexes = start == null ? granted(catalog.known()) : grantedAt(start);
          return ShardPages.of(nodes.describe(indexes), indexes, start, request.hasPage());
        });
  }

  /**
   * Returns the granted indexes. The one in which the page starts is at the version that the
   * previous page used.
   */
  private List<IndexVersion> grantedAt(ShardPages.Start start) {
    Caller.current().ask(start.index());
    try (Searcher searcher = database.searcher(start.reference())) {
      IndexVersion begun = new IndexVersion(searcher.index(), searcher.version());
      return granted(catalog.known()).stream()
          .map(each -> each.index().name().equals(start.index()) ? begun : each)
          .toList();
    }
  }

  private static List<IndexVersion> granted(List<IndexVersion> indexes) {
    Grant grant = Caller.current().grant();
    return indexes.stream().filter(each -> grant.covers(each.index().name())).toList();
  }

  private static <T extends MessageLite, R> void sendList(
      BlockingStream<?, R> call, List<T> items, BiFunction<List<T>, Optional<Summary>, R> message) {
    List<List<T>> runs = Batches.all(items, MessageLite::getSerializedSize);
    for (int i = 0; i < runs.size() - 1; i++) {
      call.send(message.apply(runs.get(i), Optional.empty()));
      call.awaitRoom();
    }
    Summary summary = SearchMessages.summary(items.size(), StopReason.COMPLETE);
    call.send(message.apply(runs.isEmpty() ? List.of() : runs.getLast(), Optional.of(summary)));
  }
}
