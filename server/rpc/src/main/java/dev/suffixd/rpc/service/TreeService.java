package dev.suffixd.rpc.service;

import com.google.protobuf.ByteString;
import dev.suffixd.engine.Database;
import dev.suffixd.engine.Page;
import dev.suffixd.engine.Pages;
import dev.suffixd.engine.Searcher;
import dev.suffixd.engine.Window;
import dev.suffixd.engine.api.tree.Arrival;
import dev.suffixd.engine.api.tree.Node;
import dev.suffixd.engine.api.tree.NodeColumns;
import dev.suffixd.engine.api.tree.TreePath;
import dev.suffixd.rpc.call.Calls;
import dev.suffixd.rpc.convert.Requests;
import dev.suffixd.rpc.convert.SearchMessages;
import dev.suffixd.rpc.convert.SymbolCodec;
import dev.suffixd.rpc.convert.TreeRequests;
import dev.suffixd.v1.CommonExtensionsRequest;
import dev.suffixd.v1.CommonExtensionsResponse;
import dev.suffixd.v1.NavigateRequest;
import dev.suffixd.v1.NavigateResponse;
import dev.suffixd.v1.TreeGrpc;
import dev.suffixd.v1.WalkRequest;
import dev.suffixd.v1.WalkResponse;
import io.grpc.stub.StreamObserver;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The {@code Tree} service. */
public final class TreeService extends TreeGrpc.TreeImplBase {
  private final Database database;
  private final Calls calls;

  public TreeService(Database database, Calls calls) {
    this.database = database;
    this.calls = calls;
  }

  @Override
  public void navigate(NavigateRequest request, StreamObserver<NavigateResponse> client) {
    calls.unary(
        client,
        monitor -> {
          List<byte[]> handles =
              TreeRequests.handles(request.getPathsList().stream().flatMap(TreeRequests::nodes));
          try (Searcher searcher = database.searcher(request.getIndex(), Window.ALL, handles)) {
            SymbolCodec codec = SymbolCodec.of(searcher);
            List<TreePath> paths =
                request.getPathsList().stream().map(new TreeRequests(codec)::path).toList();
            List<Arrival> arrivals =
                searcher.navigate(
                    paths,
                    Requests.filter(request.getFilter()),
                    TreeRequests.clip(request.hasClip(), request.getClip()),
                    monitor);
            return NavigateResponse.newBuilder()
                .setVersion(searcher.version().number())
                .setUnanswered(paths.size() - arrivals.size())
                .addAllArrivals(arrivals.stream().map(arrival -> arrival(arrival, codec)).toList())
                .build();
          }
        });
  }

  private static dev.suffixd.v1.Arrival arrival(Arrival arrival, SymbolCodec codec) {
    dev.suffixd.v1.Arrival.Builder message =
        dev.suffixd.v1.Arrival.newBuilder()
            .setAbsent(arrival.absent())
            .setMoves(arrival.moves())
            .setMore(arrival.more())
            .setLetters(codec.write(arrival.letters()));
    for (Node node : arrival.nodes()) {
      dev.suffixd.v1.Node.Builder described =
          message
              .addNodesBuilder()
              .setDepth(node.depth())
              .setCount(node.count())
              .setLeaf(node.leaf())
              .setString(codec.write(node.string()))
              .setStart(node.start())
              .setHandle(ByteString.copyFrom(node.handle()));
      if (node.document() != null) {
        described.setDocument(SearchMessages.document(node.document()));
      }
    }
    return message.build();
  }

  @Override
  public void walk(WalkRequest request, StreamObserver<WalkResponse> client) {
    calls.stream(
        client,
        call -> {
          Window window =
              Requests.window(request.getCursor(), request.hasLimit(), request.getLimit());
          try (Searcher searcher =
                  database.searcher(
                      request.getIndex(),
                      window,
                      TreeRequests.handles(Stream.of(request.getStart())));
              Pages<NodeColumns> nodes =
                  searcher.walk(
                      new TreeRequests(SymbolCodec.of(searcher)).start(request.getStart()),
                      Requests.filter(request.getFilter()),
                      TreeRequests.options(request),
                      window,
                      call)) {
            call.sendAll(
                nodes,
                page ->
                    nodes(page, SymbolCodec.of(searcher))
                        .setVersion(searcher.version().number())
                        .build());
          }
        });
  }

  private static WalkResponse.Builder nodes(Page<NodeColumns> page, SymbolCodec codec) {
    NodeColumns nodes = page.results();
    WalkResponse.Builder response =
        WalkResponse.newBuilder().setCursor(ByteString.copyFrom(page.cursor()));
    nodes.documents().forEach(document -> response.addDocuments(SearchMessages.document(document)));
    for (int i = 0; i < nodes.size(); i++) {
      response
          .addDepths(nodes.depths()[i])
          .addCounts(nodes.counts()[i])
          .addLeaves(nodes.isLeaf(i))
          .addLevels(nodes.levels()[i])
          .addDocumentIds(nodes.documentIds()[i])
          .addStarts(nodes.starts()[i]);
    }
    nodes.strings().forEach(string -> response.addStrings(codec.write(string)));
    nodes.handles().forEach(handle -> response.addHandles(ByteString.copyFrom(handle)));
    SearchMessages.summary(page).ifPresent(response::setSummary);
    return response;
  }

  @Override
  public void commonExtensions(
      CommonExtensionsRequest request, StreamObserver<CommonExtensionsResponse> client) {
    calls.unary(
        client,
        monitor -> {
          try (Searcher searcher = database.searcher(request.getIndex())) {
            int[] lengths =
                searcher.commonExtensions(
                    request.getPairsList().stream()
                        .map(pair -> TreeRequests.position(pair.getFirst()))
                        .toList(),
                    request.getPairsList().stream()
                        .map(pair -> TreeRequests.position(pair.getSecond()))
                        .toList(),
                    monitor);
            CommonExtensionsResponse.Builder response =
                CommonExtensionsResponse.newBuilder().setVersion(searcher.version().number());
            Arrays.stream(lengths).forEach(response::addLengths);
            return response.build();
          }
        });
  }
}
