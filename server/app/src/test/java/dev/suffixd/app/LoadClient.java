package dev.suffixd.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.suffixd.client.MatchOptions;
import dev.suffixd.client.NodeRef;
import dev.suffixd.client.Occurrence;
import dev.suffixd.client.Occurrences;
import dev.suffixd.client.Range;
import dev.suffixd.client.RepeatKind;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.SuffixdException;
import dev.suffixd.client.WalkOptions;
import dev.suffixd.client.Write;
import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One client of {@link LoadTest}. It checks every answer against the plain text. */
final class LoadClient implements Callable<Void> {
  static final String CHANGING = "changing";
  static final Duration STALL = Duration.ofSeconds(20);
  static final List<String> KINDS =
      List.of(
          "count",
          "locate",
          "extract",
          "match",
          "http",
          "write",
          "abandon",
          "stall",
          "cancel",
          "deadline");

  private static final String FIXED = "fixed";
  private static final int OWN_DOCUMENTS = 4;

  /** The documents of the index that never changes, named by their places. */
  record Corpus(List<String> texts) {
    static Corpus write(String address) {
      Random random = new Random(Long.getLong("seed", 0));
      List<String> texts =
          Stream.generate(() ->
                  random
                      .ints(100_000, 0, 6)
                      .mapToObj(i -> "aaabcd".substring(i, i + 1))
                      .collect(Collectors.joining()))
              .limit(20)
              .toList();
      try (SuffixdClient client = SuffixdClient.connect(address)) {
        client.createIndex(
            FIXED,
            dev.suffixd.client.IndexSettings.DEFAULT.withLayout(dev.suffixd.client.Layout.FAST));
        client.write(
            FIXED,
            write ->
                IntStream.range(0, texts.size()).forEach(i -> write.add("" + i, texts.get(i))));
      }
      return new Corpus(texts);
    }

    /** Returns a count, and a sum that a missing, repeated or misplaced occurrence would change. */
    LongSummaryStatistics places(String pattern) {
      LongSummaryStatistics places = new LongSummaryStatistics();
      for (int i = 0; i < texts.size(); i++) {
        for (int at = texts.get(i).indexOf(pattern);
            at >= 0;
            at = texts.get(i).indexOf(pattern, at + 1)) {
          places.accept(mix(i, at));
        }
      }
      return places;
    }
  }

  private final int number;
  private final ServerProcess server;
  private final Corpus corpus;
  private final long end;
  private final Map<String, LongAdder> done;
  private final Random random;

  /** How often each of this client's documents holds its mark. */
  private final int[] marks = new int[OWN_DOCUMENTS];

  private SuffixdClient client;
  private Web web;

  LoadClient(
      int number, ServerProcess server, Corpus corpus, long end, Map<String, LongAdder> done) {
    this.number = number;
    this.server = server;
    this.corpus = corpus;
    this.end = end;
    this.done = done;
    this.random = new Random(Long.getLong("seed", 0) * 1000 + number);
  }

  private static long mix(int document, long start) {
    long place = (long) document << 32 | start;
    return place * place * 0x9E3779B97F4A7C15L + place;
  }

  @Override
  public Void call() throws Exception {
    while (System.nanoTime() - end < 0) {
      try (SuffixdClient connected = SuffixdClient.connect(server.address);
          Web http = new Web(server.url)) {
        client = connected;
        web = http;
        // On a machine this busy, connecting may take longer than the SDK waits.
        await()
            .atMost(Duration.ofMinutes(2))
            .ignoreException(SuffixdException.Unreachable.class)
            .until(() -> connected.getIndex(FIXED) != null);
        for (int i = 0; i < 50 && System.nanoTime() - end < 0; i++) {
          String kind = KINDS.get(random.nextInt(KINDS.size()));
          // A stall takes a hundred times as long as the others.
          if (!kind.equals("stall") || random.nextInt(5) == 0) {
            run(kind);
            done.computeIfAbsent(kind, _ -> new LongAdder()).increment();
          }
        }
      }
    }
    return null;
  }

  private void run(String kind) throws Exception {
    int document = random.nextInt(corpus.texts().size());
    int start = random.nextInt(99_000);
    String passage = corpus.texts().get(document).substring(start, start + 500);
    String pattern = passage.substring(0, 6 + random.nextInt(8));
    switch (kind) {
      case "count" -> assertEquals(corpus.places(pattern).getCount(), client.count(FIXED, pattern));
      case "locate" -> check(pattern, client.locate(FIXED, pattern));
      case "extract" ->
          assertEquals(
              passage, client.read(FIXED, Range.of("" + document, start, start + 500)).toString());
      case "match" ->
          assertThat(client.match(FIXED, "!" + passage + "!", MatchOptions.DEFAULT).toList())
              .extracting(match -> match.queryStart() + "-" + match.queryEnd())
              .containsExactly("1-501");
      case "http" ->
          assertEquals(
              corpus.places(pattern).getCount(),
              web.post(Web.LOCATE, Web.search(FIXED, pattern)).lines().stream()
                  .mapToLong(line -> line.getAsJsonArray("starts").size())
                  .sum());
      case "write" -> write(true);
      case "abandon" -> write(false);
      case "stall" -> stall();
      case "cancel" -> cancel();
      default -> passDeadline();
    }
  }

  private void check(String pattern, Occurrences found) {
    LongSummaryStatistics expected = corpus.places(pattern);
    LongSummaryStatistics got =
        found.stream()
            .mapToLong(hit -> mix(Integer.parseInt(hit.document().name()), hit.start()))
            .summaryStatistics();
    assertEquals(
        List.of(expected.getCount(), expected.getSum()),
        List.of(got.getCount(), got.getSum()),
        pattern);
  }

  private void write(boolean commits) {
    String mark = "<" + number + ">";
    int document = random.nextInt(OWN_DOCUMENTS);
    int times = random.nextInt(200);
    try (Write write = client.write(CHANGING)) {
      if (times < 20) {
        times = 0;
        write.deleteIfExists(mark + document);
      } else {
        write.replace(mark + document, mark.repeat(times));
      }
      if (commits) {
        write.commit();
        marks[document] = times;
      } else {
        // Large enough to reach the server before the write is given up.
        write.replace(mark, mark.repeat(400_000));
      }
    }
    assertEquals(IntStream.of(marks).sum(), client.count(CHANGING, mark));
  }

  /** Half of the waits outlast the server's patience, after which the SDK resumes. */
  private void stall() throws Exception {
    Duration wait = Duration.ofMillis(random.nextLong(2 * STALL.toMillis()));
    if (random.nextInt(4) == 0) {
      try (Socket _ = web.start(Web.LOCATE, Web.search(FIXED, "a"))) {
        Thread.sleep(wait);
      }
      return;
    }
    try (Occurrences found = client.locate(FIXED, "a")) {
      Thread.sleep(wait);
      check("a", found);
    }
  }

  private void cancel() throws IOException {
    switch (random.nextInt(3)) {
      case 0 -> {
        try (Stream<Occurrence> hits = client.locate(FIXED, "b").stream()) {
          assertThat(hits.limit(10))
              .hasSize(10)
              .allMatch(hit ->
                  corpus
                          .texts()
                          .get(Integer.parseInt(hit.document().name()))
                          .charAt((int) hit.start())
                      == 'b');
        }
      }
      case 1 -> {
        try (var nodes = client.tree(FIXED).walk(NodeRef.ROOT, WalkOptions.DEFAULT).stream()) {
          assertEquals(2_000_000, nodes.findFirst().orElseThrow().count());
        }
      }
      default -> {
        try (Socket socket = web.start(Web.LOCATE, Web.search(FIXED, "a"))) {
          assertEquals('H', socket.getInputStream().read());
        }
      }
    }
  }

  private void passDeadline() {
    SuffixdClient hurried = client.withTimeout(Duration.ofMillis(1 + random.nextInt(20)));
    assertThrows(
        SuffixdException.TimedOut.class,
        () -> hurried.analyzer(FIXED).repeats(RepeatKind.PAIRS, 2, 2).forEach(_ -> {}));
  }
}
