package dev.suffixd.rpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.rpc.ErrorInfo;
import dev.suffixd.catalog.CatalogOptions;
import dev.suffixd.catalog.Reason;
import dev.suffixd.engine.Database;
import dev.suffixd.rpc.call.CallLimits;
import dev.suffixd.rpc.call.ClusterLink;
import dev.suffixd.rpc.check.ServerIdCheck;
import dev.suffixd.v1.Change;
import dev.suffixd.v1.ContextOptions;
import dev.suffixd.v1.CountRequest;
import dev.suffixd.v1.ErrorReason;
import dev.suffixd.v1.ExtractRequest;
import dev.suffixd.v1.ExtractResponse;
import dev.suffixd.v1.IndexGrpc;
import dev.suffixd.v1.ListDocumentsRequest;
import dev.suffixd.v1.LocateRequest;
import dev.suffixd.v1.LocateResponse;
import dev.suffixd.v1.Order;
import dev.suffixd.v1.Put;
import dev.suffixd.v1.SearchGrpc;
import dev.suffixd.v1.StopReason;
import dev.suffixd.v1.Summary;
import dev.suffixd.v1.Symbols;
import dev.suffixd.v1.WriteRequest;
import dev.suffixd.v1.WriteResponse;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.Status.Code;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.StatusProto;
import io.grpc.stub.BlockingClientCall;
import io.grpc.stub.MetadataUtils;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The services as a client with bare stubs meets them, over Netty. */
@Timeout(120)
class ServicesTest {
  private static final WriteRequest COMMIT =
      WriteRequest.newBuilder().setCommit(WriteRequest.Commit.getDefaultInstance()).build();
  private static final WriteRequest BEGIN =
      WriteRequest.newBuilder()
          .setBegin(
              WriteRequest.Begin.newBuilder()
                  .setIndex("docs")
                  .setCreate(dev.suffixd.v1.IndexSettings.getDefaultInstance()))
          .build();

  @TempDir Path folder;
  private final List<String> notes = new CopyOnWriteArrayList<>();
  private Database database;
  private Services services;
  private io.grpc.Server server;
  private ManagedChannel channel;
  private SearchGrpc.SearchBlockingStub search;

  private void start(CallLimits limits) throws IOException {
    start(limits, 0);
  }

  private void start(CallLimits limits, long queryMemory) throws IOException {
    database = Database.open(folder, CatalogOptions.defaults(), queryMemory);
    services = new Services(database, ClusterLink.NONE, limits, notes::add, notes::add);
    server =
        NettyServerBuilder.forAddress(new InetSocketAddress("127.0.0.1", 0))
            .addServices(services.definitions())
            .build()
            .start();
    channel =
        NettyChannelBuilder.forAddress(new InetSocketAddress("127.0.0.1", server.getPort()))
            .flowControlWindow(1 << 16)
            .usePlaintext()
            .build();
    search = SearchGrpc.newBlockingStub(channel);
  }

  @AfterEach
  void stop() {
    channel.shutdownNow();
    services.close();
    server.shutdownNow();
    database.close();
    assertThat(notes).isEmpty();
  }

  private static Symbols text(String text) {
    return Symbols.newBuilder().setText(text).build();
  }

  private static WriteRequest change(Change.Builder change) {
    return WriteRequest.newBuilder()
        .setChanges(WriteRequest.Changes.newBuilder().addChanges(change))
        .build();
  }

  private static WriteRequest put(Put.Builder put) {
    return change(Change.newBuilder().setPut(put));
  }

  private static WriteRequest put(String name, String text) {
    return put(Put.newBuilder().setName(name).setContent(text(text)));
  }

  private List<WriteResponse> write(WriteRequest... requests) throws Exception {
    BlockingClientCall<WriteRequest, WriteResponse> call =
        IndexGrpc.newBlockingV2Stub(channel).write();
    for (WriteRequest request : requests) {
      call.write(request);
    }
    call.halfClose();
    List<WriteResponse> responses = new ArrayList<>();
    while (call.hasNext()) {
      responses.add(call.read());
    }
    return responses;
  }

  private static LocateRequest.Builder locate(String pattern) {
    return LocateRequest.newBuilder().setIndex("docs").addPatterns(text(pattern));
  }

  private List<LocateResponse> all(LocateRequest.Builder request) {
    List<LocateResponse> responses = new ArrayList<>();
    search.locate(request.build()).forEachRemaining(responses::add);
    return responses;
  }

  private long count(String pattern) {
    return search
        .count(CountRequest.newBuilder().setIndex("docs").addPatterns(text(pattern)).build())
        .getCounts(0);
  }

  private static ErrorInfo assertFails(
      Code code, String reason, org.junit.jupiter.api.function.Executable call) throws Exception {
    com.google.rpc.Status status = StatusProto.fromThrowable(assertThrows(Exception.class, call));
    assertEquals(code.value(), status.getCode(), status.getMessage());
    ErrorInfo info = status.getDetails(0).unpack(ErrorInfo.class);
    assertEquals(List.of("suffixd.dev", reason), List.of(info.getDomain(), info.getReason()));
    return info;
  }

  @Test
  void aStreamStartsWithTotalsAndEndsWithASummary() throws Exception {
    start(CallLimits.DEFAULT);
    write(
        BEGIN,
        put("a", "x".repeat(3000)),
        change(Change.newBuilder().setMore(text("xx"))),
        put("b", "x"),
        COMMIT);

    List<LocateResponse> responses = all(locate("x").setLimit(3001));

    assertThat(responses)
        .hasSizeGreaterThan(1)
        .allMatch(each -> each.getVersion() == 1 && !each.getCursor().isEmpty());
    assertThat(responses)
        .flatExtracting(LocateResponse::getTotalsList)
        .containsExactly(3003L)
        .isEqualTo(responses.getFirst().getTotalsList());
    assertThat(responses)
        .filteredOn(LocateResponse::hasSummary)
        .containsExactly(responses.getLast());
    assertEquals(
        Summary.newBuilder().setSent(3001).setStopReason(StopReason.STOP_REASON_LIMIT).build(),
        responses.getLast().getSummary());
  }

  @Test
  void messagesStayUnderAMebibyte() throws Exception {
    start(CallLimits.DEFAULT);
    String half = "é".repeat(5 << 18);
    List<WriteRequest> requests =
        new ArrayList<>(
            List.of(
                BEGIN, put("line", half + "HIT"), change(Change.newBuilder().setMore(text(half)))));
    IntStream.range(0, 20)
        .forEach(i ->
            requests.add(
                put(
                    Put.newBuilder()
                        .setName("d" + i)
                        .setContent(text("é"))
                        .setMetadata("{\"k\":\"" + "m".repeat(300_000) + "\"}"))));
    requests.add(COMMIT);
    write(requests.toArray(WriteRequest[]::new));
    ContextOptions.Builder context = ContextOptions.newBuilder().setLines(0);

    List<LocateResponse> one = all(locate("HIT").setContext(context));
    List<LocateResponse> many =
        all(locate("é").setLimit(3000).setContext(context).setMetadata(true));

    assertThat(one).hasSize(1);
    assertEquals(
        "é".repeat(500) + "HIT" + "é".repeat(500),
        one.getFirst().getContexts(0).getContent().getText());
    assertThat(many).hasSizeGreaterThan(10).allMatch(each -> each.getSerializedSize() < 1 << 20);
    search
        .listDocuments(ListDocumentsRequest.newBuilder().setIndex("docs").build())
        .forEachRemaining(each -> assertThat(each.getSerializedSize()).isLessThan(1 << 20));
  }

  @Test
  void symbolsThatAreNotUtf8TravelAsData() throws Exception {
    start(CallLimits.DEFAULT);
    write(BEGIN, put("a", "é"), COMMIT);
    dev.suffixd.v1.Range.Builder range = dev.suffixd.v1.Range.newBuilder().setDocument("a");

    ExtractResponse response =
        search
            .extract(
                ExtractRequest.newBuilder()
                    .setIndex("docs")
                    .addRanges(range)
                    .addRanges(range.clone().setEnd(1))
                    .build())
            .next();

    assertEquals("é", response.getPieces(0).getContent().getText());
    assertArrayEquals(
        new byte[] {(byte) 0xC3}, response.getPieces(1).getContent().getData().toByteArray());
  }

  @Test
  void aWriteOutOfOrderOrWithoutCommitChangesNothing() throws Exception {
    start(CallLimits.DEFAULT);
    assertFails(Code.INVALID_ARGUMENT, "INVALID_REQUEST", () -> write(BEGIN, put("a", "x")));
    assertFails(Code.INVALID_ARGUMENT, "INVALID_REQUEST", () -> write(put("a", "x"), COMMIT));
    assertFails(Code.INVALID_ARGUMENT, "INVALID_REQUEST", () -> write(BEGIN, BEGIN, COMMIT));
    assertFails(
        Code.INVALID_ARGUMENT,
        "INVALID_REQUEST",
        () -> write(BEGIN, change(Change.newBuilder().setMore(text("x"))), COMMIT));
    assertFails(Code.NOT_FOUND, "INDEX_NOT_FOUND", () -> count("x"));
    assertThat(folder.resolve("scratch")).isEmptyDirectory();
  }

  @Test
  void anErrorAboutLongNamesStillArrives() throws Exception {
    start(CallLimits.DEFAULT);
    WriteRequest put =
        put(Put.newBuilder().setName("😀".repeat(1024)).setOrigin("€".repeat(2700) + ":7"));

    ErrorInfo info =
        assertFails(Code.ALREADY_EXISTS, "DUPLICATE_NAME", () -> write(BEGIN, put, put, COMMIT));

    assertThat(info.getMetadataOrThrow("origin")).endsWith("€:7");
  }

  @Test
  void aChoiceFromANewerClientIsRefused() throws Exception {
    start(CallLimits.DEFAULT);
    write(BEGIN, put("a", "x"), COMMIT);
    assertFails(Code.INVALID_ARGUMENT, "INVALID_REQUEST", () -> all(locate("x").setOrderValue(99)));
    assertFails(
        Code.INVALID_ARGUMENT, "INVALID_REQUEST", () -> all(locate("x").setStrandValue(99)));
  }

  @Test
  void everyReasonIsInTheApi() throws IOException {
    start(CallLimits.DEFAULT);
    assertThat(Stream.of(Reason.values()).map(reason -> "ERROR_REASON_" + reason))
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(ErrorReason.values())
                .map(Enum::name)
                .filter(name -> !name.matches(".*UNSPECIFIED|UNRECOGNIZED"))
                .toList());
  }

  @Test
  void aClientThatDoesNotReadHoldsUpOnlyItselfUntilItCancels() throws Exception {
    start(new CallLimits(2, Duration.ofMinutes(10), 4 << 20));
    write(BEGIN, put("a", "x".repeat(2_000_000)), COMMIT);
    SearchGrpc.SearchBlockingV2Stub stub = SearchGrpc.newBlockingV2Stub(channel);
    BlockingClientCall<?, LocateResponse> first = stub.locate(locate("x").build());
    first.read();

    assertThat(all(locate("x")).getLast().getSummary().getSent()).isEqualTo(2_000_000);
    assertEquals(1, services.running());
    stub.locate(locate("x").setOrder(Order.ORDER_DOCUMENT).build()).read();
    assertFails(Code.RESOURCE_EXHAUSTED, "TOO_MANY_CALLS", () -> count("x"));

    first.cancel("enough", null);
    await().until(() -> services.running() == 1);
    assertEquals(2_000_000, count("x"));
  }

  @Test
  void aDeadlineStopsWorkThatHasNothingToSend() throws Exception {
    start(CallLimits.DEFAULT, 1);
    write(BEGIN, put("a", "x".repeat(500_000)), put("b", "x".repeat(500_000)), COMMIT);
    // With no memory for a mask, this goes through 5 × 10^10 occurrences.
    CountRequest endless =
        CountRequest.newBuilder()
            .setIndex("docs")
            .addAllPatterns(Collections.nCopies(100_000, text("x")))
            .setFilter(dev.suffixd.v1.Filter.newBuilder().addInclude("b"))
            .build();

    var answer =
        SearchGrpc.newFutureStub(channel).withDeadlineAfter(Duration.ofSeconds(3)).count(endless);

    await().until(() -> services.running() == 1);
    assertThatThrownBy(answer::get).hasMessageContaining("DEADLINE_EXCEEDED");
    await().until(() -> services.running() == 0);
  }

  @Test
  void stalledStreamsAreEndedBothWays() throws Exception {
    start(new CallLimits(10, Duration.ofSeconds(2), 4 << 20));
    write(BEGIN, put("a", "x".repeat(2_000_000)), COMMIT);
    Iterator<LocateResponse> reading = search.locate(locate("x").build());
    reading.next();
    BlockingClientCall<WriteRequest, WriteResponse> writing =
        IndexGrpc.newBlockingV2Stub(channel).write();
    writing.write(BEGIN);

    assertFails(Code.DEADLINE_EXCEEDED, "STALLED", writing::read);
    await().until(() -> services.running() == 0);
    assertFails(Code.DEADLINE_EXCEEDED, "STALLED", () -> reading.forEachRemaining(_ -> {}));
    assertThat(folder.resolve("scratch")).isEmptyDirectory();
  }

  @Test
  void aCallMeantForAnotherServerIsRefused() throws Exception {
    start(CallLimits.DEFAULT);
    Metadata headers = new Metadata();
    headers.put(ServerIdCheck.HEADER, "another");
    search = search.withInterceptors(MetadataUtils.newAttachHeadersInterceptor(headers));
    assertFails(Code.FAILED_PRECONDITION, "WRONG_FOLDER", () -> count("x"));
  }
}
