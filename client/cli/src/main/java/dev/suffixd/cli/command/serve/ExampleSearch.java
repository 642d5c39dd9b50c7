package dev.suffixd.cli.command.serve;

import dev.suffixd.client.Document;
import dev.suffixd.client.DocumentsOptions;
import dev.suffixd.client.Query;
import dev.suffixd.client.Range;
import dev.suffixd.client.Results;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.Symbols;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds a search to try. Its pattern comes from the index's own text, so it has hits. */
final class ExampleSearch {
  private static final Pattern WORD = Pattern.compile("\\p{L}{5,20}");
  private static final Pattern SAFE_IN_A_SHELL = Pattern.compile("[\\p{L}0-9_./:@+-]+");
  private static final int SAMPLED_DOCUMENTS = 16;
  private static final int SAMPLED_SYMBOLS = 2048;
  private static final int HEX_BYTES = 4;
  private static final int SCREENFUL = 10;

  private ExampleSearch() {}

  /** Returns the arguments of a {@code locate} with a few hits, unless the index has no text. */
  static Optional<List<String>> arguments(SuffixdClient client, String index) {
    List<Symbols> samples = samples(client, index);
    if (samples.isEmpty()) {
      return Optional.empty();
    }
    List<Symbols> words =
        samples.stream()
            .flatMap(sample -> WORD.matcher(sample.toString()).results().map(MatchResult::group))
            .distinct()
            .map(Symbols::of)
            .toList();
    Symbols first = samples.getFirst();
    List<Symbols> candidates =
        words.isEmpty() ? List.of(first.slice(0, Math.min(first.length(), HEX_BYTES))) : words;
    List<Long> counts = client.count(index, Query.of(candidates)).counts();
    int best =
        IntStream.range(0, counts.size())
            .boxed()
            .min(Comparator.comparingLong(i -> Math.abs(counts.get(i) - SCREENFUL)))
            .orElseThrow();
    List<String> arguments = new ArrayList<>(List.of("locate", index));
    if (words.isEmpty()) {
      arguments.addAll(List.of("--hex", HexFormat.of().formatHex(candidates.get(best).toBytes())));
    } else {
      arguments.add(candidates.get(best).toString());
    }
    if (counts.get(best) > 2 * SCREENFUL) {
      arguments.addAll(List.of("--limit", Integer.toString(SCREENFUL)));
    }
    return Optional.of(arguments);
  }

  /** Returns a line for a shell, with the options that say where the search goes. */
  static String line(String program, List<String> arguments, List<String> target) {
    List<String> words = new ArrayList<>(List.of(program));
    words.addAll(arguments);
    words.addAll(target);
    return String.join(" ", words.stream().map(ExampleSearch::quoted).toList());
  }

  private static String quoted(String word) {
    return SAFE_IN_A_SHELL.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  /** Returns the starts of the first documents that are not empty. */
  private static List<Symbols> samples(SuffixdClient client, String index) {
    List<Range> ranges;
    try (Results<Document> documents = client.documents(index, DocumentsOptions.DEFAULT)) {
      ranges =
          documents.stream()
              .filter(document -> document.length() > 0)
              .limit(SAMPLED_DOCUMENTS)
              .map(each -> Range.of(each.name(), 0, Math.min(each.length(), SAMPLED_SYMBOLS)))
              .toList();
    }
    return ranges.stream().map(range -> client.read(index, range)).toList();
  }
}
