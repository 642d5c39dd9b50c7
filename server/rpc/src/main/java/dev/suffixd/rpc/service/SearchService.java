package dev.suffixd.rpc.service;

import dev.suffixd.engine.Database;
import dev.suffixd.engine.Document;
import dev.suffixd.engine.Occurrences;
import dev.suffixd.engine.Pages;
import dev.suffixd.engine.Query;
import dev.suffixd.engine.Searcher;
import dev.suffixd.engine.Window;
import dev.suffixd.engine.api.search.Keys;
import dev.suffixd.engine.api.search.Piece;
import dev.suffixd.engine.api.search.Range;
import dev.suffixd.rpc.access.Caller;
import dev.suffixd.rpc.call.Calls;
import dev.suffixd.rpc.call.Unparsed;
import dev.suffixd.rpc.convert.GroupResponses;
import dev.suffixd.rpc.convert.PatternRequest;
import dev.suffixd.rpc.convert.Requests;
import dev.suffixd.rpc.convert.SearchMessages;
import dev.suffixd.rpc.convert.SymbolCodec;
import dev.suffixd.v1.CountRequest;
import dev.suffixd.v1.CountResponse;
import dev.suffixd.v1.ExtractRequest;
import dev.suffixd.v1.ExtractResponse;
import dev.suffixd.v1.ListDocumentsRequest;
import dev.suffixd.v1.ListDocumentsResponse;
import dev.suffixd.v1.ListGroupsRequest;
import dev.suffixd.v1.ListGroupsResponse;
import dev.suffixd.v1.ListKeysRequest;
import dev.suffixd.v1.ListKeysResponse;
import dev.suffixd.v1.LocateRequest;
import dev.suffixd.v1.LocateResponse;
import dev.suffixd.v1.MatchRequest;
import dev.suffixd.v1.MatchResponse;
import dev.suffixd.v1.NextSymbolsRequest;
import dev.suffixd.v1.NextSymbolsResponse;
import dev.suffixd.v1.Order;
import dev.suffixd.v1.SearchGrpc;
import io.grpc.ServerMethodDefinition;
import io.grpc.ServerServiceDefinition;
import io.grpc.stub.ServerCalls;
import io.grpc.stub.StreamObserver;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The {@code Search} service. */
public final class SearchService extends SearchGrpc.SearchImplBase {
  /**
   * The methods that go straight from the transport's thread to their own thread. Through an
   * executor a call would change threads two or three more times, which takes longer than most
   * searches.
   */
  public static final Set<String> DIRECT_METHODS =
      Set.of(
          SearchGrpc.getCountMethod().getFullMethodName(),
          SearchGrpc.getLocateMethod().getFullMethodName());

  private final Database database;
  private final Calls calls;

  public SearchService(Database database, Calls calls) {
    this.database = database;
    this.calls = calls;
  }

  /**
   * Returns the service, with handlers for the {@link #DIRECT_METHODS} methods that never block.
   */
  public ServerServiceDefinition definition() {
    List<ServerMethodDefinition<?, ?>> methods = new ArrayList<>(bindService().getMethods());
    methods.removeIf(
        method -> DIRECT_METHODS.contains(method.getMethodDescriptor().getFullMethodName()));
    methods.add(
        Unparsed.bind(SearchGrpc.getCountMethod(), ServerCalls.asyncUnaryCall(this::startCount)));
    methods.add(
        Unparsed.bind(
            SearchGrpc.getLocateMethod(), ServerCalls.asyncServerStreamingCall(this::startLocate)));
    return Unparsed.service(SearchGrpc.getServiceDescriptor(), methods);
  }

  private void startCount(Unparsed sent, StreamObserver<CountResponse> client) {
    calls.unaryOnOwnThread(
        client,
        monitor -> {
          PatternRequest<CountRequest> parsed = PatternRequest.parse(sent, CountRequest.parser());
          CountRequest request = parsed.message();
          Caller.current().ask(request.getIndex());
          try (Searcher searcher =
              database.searcher(
                  request.getIndex(), Window.ALL, Requests.handles(request.getPatternsList()))) {
            Query query =
                Requests.query(
                    parsed.first(),
                    request.getPatternsList(),
                    request.getFilter(),
                    request.getStrand(),
                    request.getOptions(),
                    SymbolCodec.of(searcher));
            CountResponse.Builder response =
                CountResponse.newBuilder().setVersion(searcher.version().number());
            for (long count : searcher.count(query, monitor)) {
              response.addCounts(count);
            }
            return response.build();
          }
        });
  }

  private void startLocate(Unparsed sent, StreamObserver<LocateResponse> client) {
    calls.stream(
        client,
        call -> {
          PatternRequest<LocateRequest> parsed = PatternRequest.parse(sent, LocateRequest.parser());
          LocateRequest request = parsed.message();
          Caller.current().ask(request.getIndex());
          Window window =
              Requests.window(request.getCursor(), request.hasLimit(), request.getLimit());
          try (Searcher searcher =
                  database.searcher(
                      request.getIndex(), window, Requests.handles(request.getPatternsList()));
              Occurrences found =
                  searcher.locate(
                      Requests.query(
                          parsed.first(),
                          request.getPatternsList(),
                          request.getFilter(),
                          request.getStrand(),
                          request.getOptions(),
                          SymbolCodec.of(searcher)),
                      Requests.options(request),
                      window,
                      call,
                      call.progress(progress ->
                          LocateResponse.newBuilder()
                              .setVersion(searcher.version().number())
                              .setProgress(progress)
                              .build()))) {
            call.sendAll(
                found,
                page -> {
                  LocateResponse.Builder response =
                      SearchMessages.occurrences(page, SymbolCodec.of(searcher), request.getRuns());
                  if (request.getOrder() == Order.ORDER_NEWEST && page.results().size() > 0) {
                    response.setNewestDocument(
                        page.results().documentIds()[page.results().size() - 1]);
                  }
                  if (page.sent() == page.results().size()) {
                    for (long total : found.totals()) {
                      response.addTotals(total);
                    }
                  }
                  return response.setVersion(searcher.version().number()).build();
                });
          }
        });
  }

  @Override
  public void listDocuments(
      ListDocumentsRequest request, StreamObserver<ListDocumentsResponse> client) {
    calls.stream(
        client,
        call -> {
          Window window =
              Requests.window(request.getCursor(), request.hasLimit(), request.getLimit());
          try (Searcher searcher =
                  database.searcher(
                      request.getIndex(), window, Requests.handles(Requests.patterns(request)));
              Pages<List<Document>> found =
                  searcher.documents(
                      Requests.listing(request, SymbolCodec.of(searcher)),
                      window,
                      call,
                      call.progress(progress ->
                          ListDocumentsResponse.newBuilder()
                              .setVersion(searcher.version().number())
                              .setProgress(progress)
                              .build()))) {
            call.sendAll(
                found, page -> SearchMessages.documents(page, searcher.version().number()));
          }
        });
  }

  @Override
  public void listGroups(ListGroupsRequest request, StreamObserver<ListGroupsResponse> client) {
    calls.stream(
        client,
        call -> {
          ListDocumentsRequest documents = Requests.ungrouped(request);
          try (Searcher searcher =
              database.searcher(
                  request.getIndex(), Window.ALL, Requests.handles(Requests.patterns(documents)))) {
            GroupResponses responses = new GroupResponses(searcher.version().number(), call::send);
            searcher.groups(
                Requests.listing(documents, SymbolCodec.of(searcher)),
                request.getBy(),
                call,
                responses::add);
            responses.finish();
          }
        });
  }

  @Override
  public void listKeys(ListKeysRequest request, StreamObserver<ListKeysResponse> client) {
    calls.unary(
        client,
        monitor -> {
          try (Searcher searcher = database.searcher(request.getIndex())) {
            Keys keys = searcher.keys(monitor);
            return ListKeysResponse.newBuilder()
                .setVersion(searcher.version().number())
                .addAllKeys(keys.keys())
                .setMore(keys.more())
                .build();
          }
        });
  }

  @Override
  public void extract(ExtractRequest request, StreamObserver<ExtractResponse> client) {
    calls.stream(
        client,
        call -> {
          List<Range> ranges = request.getRangesList().stream().map(Requests::range).toList();
          try (Searcher searcher = database.searcher(request.getIndex());
              Pages<List<Piece>> pieces = searcher.extract(ranges, call)) {
            call.sendAll(
                pieces,
                page ->
                    SearchMessages.pieces(
                        page, searcher.version().number(), SymbolCodec.of(searcher)));
          }
        });
  }

  @Override
  public void nextSymbols(NextSymbolsRequest request, StreamObserver<NextSymbolsResponse> client) {
    calls.unary(
        client,
        monitor -> {
          try (Searcher searcher = database.searcher(request.getIndex())) {
            byte[] prefix = SymbolCodec.of(searcher).read(request.getPrefix());
            return SearchMessages.nextSymbols(
                searcher.nextSymbols(prefix, Requests.options(request), monitor),
                searcher.version().number());
          }
        });
  }

  @Override
  public StreamObserver<MatchRequest> match(StreamObserver<MatchResponse> client) {
    return calls.both(client, call -> MatchCall.run(database, call));
  }
}
