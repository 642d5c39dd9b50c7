package dev.suffixd.catalog;

import static java.util.Objects.requireNonNullElse;

import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Delimiters;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.Lcp;
import dev.suffixd.shard.SearchMethod;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.TextStorage;
import dev.suffixd.shard.Tree;
import dev.suffixd.succinct.Internal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The settings that a caller asks for. Null means any, and for a new index the default. */
public record WantedSettings(
    @Nullable Alphabet alphabet,
    @Nullable Layout layout,
    @Nullable Tree tree,
    @Nullable Lcp lcp,
    @Nullable Delimiters delimiters,
    @Nullable Integer blockSize,
    @Nullable Boolean listing,
    @Nullable TextStorage text,
    @Nullable SearchMethod search,
    @Nullable Integer treeSampling,
    @Nullable Integer replicas) {
  /** Asks for nothing. */
  public static final WantedSettings ANY =
      new WantedSettings(null, null, null, null, null, null, null, null, null, null, null);

  /** Asks for an alphabet. */
  public static WantedSettings of(Alphabet alphabet) {
    return new WantedSettings(alphabet, null, null, null, null, null, null, null, null, null, null);
  }

  /** Asks for exactly one format. */
  public static WantedSettings of(ShardFormat format) {
    return new WantedSettings(
        format.alphabet(),
        format.layout(),
        format.tree(),
        format.lcp(),
        format.delimiters(),
        format.blockSize(),
        format.listing(),
        format.text(),
        format.search(),
        format.treeSampling(),
        null);
  }

  /** Returns the settings of a new index, and throws if they do not go together. */
  public IndexSettings orDefaults() {
    try {
      // The only tree of words would be a sixth of a compressed index, which is chosen for its
      // size.
      boolean bare =
          layout == Layout.WORDS
              && text == TextStorage.COMPRESSED
              && tree == null
              && lcp == null
              && (search == null || search == SearchMethod.LAYOUT);
      ShardFormat usual =
          ShardFormat.of(
              requireNonNullElse(alphabet, Alphabet.BYTES),
              requireNonNullElse(layout, Layout.BALANCED),
              bare ? Tree.NONE : tree,
              lcp);
      return new IndexSettings(
          usual
              .withDelimiters(requireNonNullElse(delimiters, usual.delimiters()))
              .withBlockSize(requireNonNullElse(blockSize, usual.blockSize()))
              .withListing(requireNonNullElse(listing, false))
              .withText(requireNonNullElse(text, usual.text()))
              .withSearch(requireNonNullElse(search, usual.search()))
              .withTreeSampling(requireNonNullElse(treeSampling, 0)),
          requireNonNullElse(replicas, 0));
    } catch (IllegalArgumentException e) {
      throw new DatabaseException(Reason.INVALID_REQUEST, String.valueOf(e.getMessage()));
    }
  }

  /** Throws unless an index has these settings. */
  @Internal
  public void check(Index index) {
    ShardFormat actual = index.settings().format();
    List<String> differing = new ArrayList<>();
    compare("alphabet", alphabet, actual.alphabet(), differing);
    compare("layout", layout, actual.layout(), differing);
    compare("tree", tree, actual.tree(), differing);
    compare("LCP", lcp, actual.lcp(), differing);
    compare("block size", blockSize, actual.blockSize(), differing);
    if (delimiters != null && !delimiters.equals(actual.delimiters())) {
      differing.add("other delimiters");
    }
    if (listing != null && listing != actual.listing()) {
      differing.add(
          listing ? "document listing, which only a new index can get" : "no document listing");
    }
    compare("text", text == null ? null : text.on(actual.layout()), actual.text(), differing);
    compare("search", search, actual.search(), differing);
    compare("tree sampling", treeSampling, actual.treeSampling(), differing);
    if (replicas != null && replicas != index.settings().replicasOrDefault()) {
      differing.add(
          "%d replicas in place of %d".formatted(replicas, index.settings().replicasOrDefault()));
    }
    if (!differing.isEmpty()) {
      throw new DatabaseException(
          Reason.SETTINGS_DIFFER,
          "index '%s' has %s, but this write is for %s; use another index, or drop this one first"
              .formatted(index.name(), index.settings(), String.join(" and ", differing)));
    }
  }

  private static <E> void compare(
      String what, @Nullable E wanted, E actual, List<String> differing) {
    if (wanted != null && !wanted.equals(actual)) {
      differing.add(what + " " + wanted);
    }
  }
}
