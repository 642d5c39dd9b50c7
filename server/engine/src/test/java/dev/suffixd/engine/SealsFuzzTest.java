package dev.suffixd.engine;

import static dev.suffixd.engine.Shorthands.listingOf;
import static dev.suffixd.engine.Shorthands.pathFrom;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.engine.api.tree.Move;
import dev.suffixd.engine.api.tree.NodeColumns;
import dev.suffixd.engine.api.tree.Start;
import dev.suffixd.engine.api.tree.WalkOptions;
import dev.suffixd.engine.api.tree.WalkOrder;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Monitor;
import dev.suffixd.testing.Fuzz;
import dev.suffixd.testing.Mutations;
import dev.suffixd.testing.Texts;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("fuzz")
class SealsFuzzTest {
  private static final List<Filter> FILTERS =
      List.of(
          Filter.ALL,
          new Filter(List.of("*.c"), List.of(), Map.of()),
          new Filter(List.of("none"), List.of(), Map.of()));
  private static final WalkOptions WALK =
      new WalkOptions(WalkOrder.PRE, 0, 0, Long.MAX_VALUE, 4, true);

  @TempDir Path folder;

  /** Of two versions, so that some are genuine and still do not fit. */
  private final List<byte[]> genuine = new ArrayList<>();

  @Test
  void onlyAGenuineCursorOrHandleIsTakenAndNoneBreaksACall() throws InterruptedException {
    SplittableRandom random = new SplittableRandom(1);
    Texts texts = new Texts(random, Texts.utf8("aab\n"));
    try (Fixture fixture = new Fixture(folder, Alphabet.BYTES)) {
      for (int version = 0; version < 2; version++) {
        fixture.random(random, texts, 100);
        try (Searcher searcher = fixture.database.searcher("docs")) {
          collect(searcher);
        }
      }
      assertThat(Fuzz.run(2000, seed -> tryToken(fixture.database, new SplittableRandom(seed))))
          .containsExactlyInAnyOrder("taken", "INVALID_CURSOR", "INVALID_HANDLE");
    }
  }

  private void collect(Searcher searcher) {
    for (Filter filter : FILTERS) {
      for (int kind = 0; kind < 4; kind++) {
        for (long limit : new long[] {1, 5, 40}) {
          try (Pages<?> stream = stream(searcher, kind, filter, new Window(new byte[0], limit))) {
            genuine.add(Fixture.pages(stream).getLast().cursor());
          }
        }
      }
      try (Pages<NodeColumns> walk =
          searcher.walk(Start.ROOT, filter, WALK, new Window(new byte[0], 40), Monitor.NONE)) {
        Fixture.pages(walk).forEach(page -> genuine.addAll(page.results().handles()));
      }
    }
    genuine.removeIf(token -> token.length == 0);
  }

  private static Pages<?> stream(Searcher searcher, int kind, Filter filter, Window window) {
    Query query = Fixture.query("a", "ab").withFilter(filter);
    return switch (kind) {
      case 0, 1 ->
          searcher.locate(
              query,
              new LocateOptions(Order.values()[kind], false, null, false),
              window,
              Monitor.NONE);
      case 2 -> searcher.documents(listingOf(filter), window, Monitor.NONE);
      default -> searcher.walk(Start.ROOT, filter, WALK, window, Monitor.NONE);
    };
  }

  private byte[] token(SplittableRandom random) {
    byte[] picked = genuine.get(random.nextInt(genuine.size()));
    return random.nextBoolean() ? picked : Mutations.of(random, picked, genuine);
  }

  private String tryToken(Database database, SplittableRandom random) {
    byte[] token = token(random);
    Filter filter = FILTERS.get(random.nextInt(FILTERS.size()));
    boolean cursor = random.nextBoolean();
    try {
      if (cursor) {
        Window window = new Window(token, 20);
        try (Searcher searcher = database.searcher("docs", window);
            Pages<?> stream = stream(searcher, random.nextInt(4), filter, window)) {
          Fixture.pages(stream);
        }
      } else {
        navigate(database, token, filter, random);
      }
    } catch (DatabaseException e) {
      if (e.reason() != (cursor ? Reason.INVALID_CURSOR : Reason.INVALID_HANDLE)) {
        throw e;
      }
      return e.reason().name();
    }
    assertThat(token.length == 0 || genuine.stream().anyMatch(known -> Arrays.equals(known, token)))
        .isTrue();
    return "taken";
  }

  private void navigate(Database database, byte[] handle, Filter filter, SplittableRandom random) {
    byte[] other = token(random);
    Move move =
        switch (random.nextInt(3)) {
          case 0 -> new Move.Lca(new Start.Handle(other));
          case 1 -> new Move.Children(other, 5);
          default -> Move.To.values()[random.nextInt(Move.To.values().length)];
        };
    try (Searcher searcher = database.searcher("docs", Window.ALL, List.of(handle))) {
      searcher.navigate(List.of(pathFrom(new Start.Handle(handle), move)), filter, 4, Monitor.NONE);
    }
  }
}
