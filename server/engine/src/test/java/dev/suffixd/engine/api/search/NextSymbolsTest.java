package dev.suffixd.engine.api.search;

import static dev.suffixd.testing.Texts.utf8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.Put;
import dev.suffixd.catalog.WantedSettings;
import dev.suffixd.catalog.Write;
import dev.suffixd.catalog.WriteOptions;
import dev.suffixd.engine.AnyLayout;
import dev.suffixd.engine.Filter;
import dev.suffixd.engine.Fixture;
import dev.suffixd.engine.Fixture.Picked;
import dev.suffixd.engine.Searcher;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.testing.Seeded;
import dev.suffixd.testing.Texts;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NextSymbolsTest {
  @TempDir Path folder;

  @Seeded(50)
  void symbolsAreThoseOfAScanWithAndWithoutBackOff(long seed) {
    try (AnyLayout any = AnyLayout.of(folder, seed, seed % 7 == 0 ? 4000 : 150);
        Searcher searcher = any.index().database.searcher("docs")) {
      SplittableRandom random = any.random();
      for (int round = 0; round < 25; round++) {
        Picked picked = any.index().pick(random);
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        Stream.generate(any.texts()::pattern)
            .limit(round == 0 ? 0 : random.nextInt(1, 4))
            .forEach(joined::writeBytes);
        byte[] prefix = joined.toByteArray();
        boolean backOff = random.nextBoolean();
        byte[] used = prefix;
        while (backOff
            && used.length > 0
            && scan(any, picked, used).stream().allMatch(next -> next.symbol() == NextSymbol.END)) {
          used = Arrays.copyOfRange(used, 1, used.length);
        }
        List<NextSymbol> all = scan(any, picked, used);
        int skipped = random.nextInt(Math.min(3, all.size() + 1));
        int limit = random.nextBoolean() ? 1000 : random.nextInt(4);
        int end = Math.min(all.size(), skipped + limit);
        assertEquals(
            new NextSymbols(
                all.subList(skipped, end),
                all.stream().mapToLong(NextSymbol::count).sum(),
                used.length,
                all.size(),
                end < all.size()),
            searcher.nextSymbols(
                any.index().symbols(prefix),
                new NextSymbolsOptions(
                    picked.filter(), backOff, limit, skipped == 0 ? null : all.get(skipped - 1)),
                Monitor.NONE));
      }
    }
  }

  private static List<NextSymbol> scan(AnyLayout any, Picked picked, byte[] prefix) {
    Map<Long, Long> counts = new HashMap<>();
    for (byte[] text : picked.texts()) {
      for (int start = 0, end = prefix.length;
          start < text.length && end <= text.length;
          start++, end++) {
        if (any.matchesAt(text, start)
            && Arrays.equals(text, start, end, prefix, 0, prefix.length)) {
          counts.merge(
              end == text.length
                  ? NextSymbol.END
                  : any.format().alphabet().symbol(any.index().symbols(new byte[] {text[end]}), 0),
              1L,
              Long::sum);
        }
      }
    }
    return counts.entrySet().stream()
        .sorted(
            Map.Entry.<Long, Long>comparingByValue()
                .reversed()
                .thenComparing(Map.Entry.comparingByKey()))
        .map(entry -> new NextSymbol(entry.getKey(), entry.getValue()))
        .toList();
  }

  @Test
  void backOffPassesASuffixThatOnlyEndsDocuments() {
    try (Fixture index = new Fixture(folder, Alphabet.BYTES).with(1, "xab", "bc");
        Searcher searcher = index.database.searcher("docs")) {
      assertEquals(
          new NextSymbols(
              List.of(new NextSymbol(NextSymbol.END, 1), new NextSymbol('c', 1)), 2, 1, 2, false),
          searcher.nextSymbols(
              utf8("xab"), new NextSymbolsOptions(Filter.ALL, true, 9, null), Monitor.NONE));
    }
  }

  @Test
  void backOffThroughALongWordTakesLinearWork() {
    SplittableRandom random = new SplittableRandom(0);
    byte[] prefix = new Texts(random, utf8("abcdefgh")).symbols(10_000);
    WantedSettings settings =
        WantedSettings.of(ShardFormat.of(Alphabet.BYTES, Layout.WORDS, null, null));
    try (Fixture index = new Fixture(folder, Alphabet.BYTES)) {
      try (Write write =
          index.database.catalog().write(WriteOptions.to("docs").creating(settings))) {
        write.put(Put.of("d", Put.Mode.ADD));
        // A word that starts as a longer suffix does, and then the one that ends the prefix.
        write.append(Arrays.copyOfRange(prefix, 5000, 7000));
        write.append(utf8(" "));
        write.append(Arrays.copyOfRange(prefix, 8500, prefix.length));
        write.append(utf8("z"));
        write.commit(Progress.NONE);
      }
      AtomicLong work = new AtomicLong();
      try (Searcher searcher = index.database.searcher("docs")) {
        assertEquals(
            new NextSymbols(List.of(new NextSymbol('z', 1)), 1, 1500, 1, false),
            searcher.nextSymbols(
                prefix, new NextSymbolsOptions(Filter.ALL, true, 9, null), work::addAndGet));
      }
      assertTrue(work.get() < 100L * prefix.length, "work: " + work);
    }
  }

  @Test
  void aHugeVocabularyIsRankedAcrossShards() {
    int tokens = 600_000;
    try (Fixture index = new Fixture(folder, Alphabet.TOKENS)) {
      WantedSettings settings =
          WantedSettings.of(ShardFormat.of(Alphabet.TOKENS, Layout.FAST, null, null));
      for (int step = 2; step <= 3; step++) {
        try (Write write =
            index.database.catalog().write(WriteOptions.to("docs").creating(settings))) {
          ByteBuffer text = ByteBuffer.allocate(Integer.BYTES * tokens / step);
          for (int token = 0; token < tokens; token += step) {
            text.putInt(token);
          }
          write.put(Put.of("d" + step, Put.Mode.ADD));
          write.append(text.array());
          write.commit(Progress.NONE);
        }
      }
      try (Searcher searcher = index.database.searcher("docs")) {
        NextSymbols first = searcher.nextSymbols(new byte[0], NextSymbolsOptions.ALL, Monitor.NONE);
        NextSymbols second =
            searcher.nextSymbols(
                new byte[0],
                new NextSymbolsOptions(Filter.ALL, false, 34_465, first.symbols().getLast()),
                Monitor.NONE);
        assertEquals(
            List.of(500_000L, 400_000L, true),
            List.of(first.total(), first.distinct(), first.more()));
        assertEquals(
            Stream.concat(
                    IntStream.range(0, tokens / 6).mapToObj(i -> new NextSymbol(6L * i, 2)),
                    Stream.of(new NextSymbol(2, 1)))
                .toList(),
            Stream.concat(first.symbols().stream(), second.symbols().stream()).toList());
      }
    }
  }
}
