package dev.suffixd.engine;

import static dev.suffixd.testing.Texts.utf8;

import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Delimiters;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.SearchMethod;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.TextStorage;
import dev.suffixd.shard.Tree;
import dev.suffixd.testing.Oracle;
import dev.suffixd.testing.Texts;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** A random collection in a layout that the seed picks, with what a plain scan finds in it. */
public record AnyLayout(Fixture index, ShardFormat format, Texts texts, SplittableRandom random)
    implements AutoCloseable {
  public static AnyLayout of(Path folder, long seed, int longest) {
    SplittableRandom random = new SplittableRandom(seed);
    Layout layout = Layout.values()[(int) (seed % Layout.values().length)];
    List<Alphabet> alphabets =
        Stream.of(Alphabet.BYTES, Alphabet.DNA, Alphabet.TOKENS).filter(layout::takes).toList();
    Alphabet alphabet = alphabets.get(random.nextInt(alphabets.size()));
    ShardFormat format =
        ShardFormat.of(alphabet, layout, random.nextBoolean() ? null : Tree.NONE, null);
    format =
        layout == Layout.SPARSE
            ? format.withBlockSize(random.nextInt(1, 7))
            : format.withListing(random.nextBoolean());
    long variant = seed / Layout.values().length;
    TextStorage other = layout == Layout.WORDS ? TextStorage.COMPRESSED : TextStorage.OFF;
    format = format.withText(variant % 2 == 1 && other.goesWith(layout) ? other : TextStorage.ON);
    SearchMethod search = SearchMethod.values()[(int) (variant % SearchMethod.values().length)];
    format = search.goesWith(format.tree()) ? format.withSearch(search) : format;
    Texts texts =
        alphabet == Alphabet.DNA
            ? new Texts(random, utf8("ACGTACGTN"))
            : layout == Layout.WORDS ? new Texts(random, utf8("aabb  ,")) : Texts.ofBytes(random);
    Fixture index =
        new Fixture(folder, format, random.nextInt(3) == 0 ? 1 : 0).random(random, texts, longest);
    return new AnyLayout(index, format, texts, random);
  }

  /** Tells whether the layout matches at a position. */
  public boolean matchesAt(byte[] text, int start) {
    Delimiters delimiters = format.delimiters();
    return format.layout() != Layout.WORDS
        || (!delimiters.contains(text[start] & 255)
            && (start == 0 || delimiters.contains(text[start - 1] & 255)));
  }

  public List<Oracle.Hit> locate(List<byte[]> documents, List<byte[]> patterns, Strand strand) {
    return Oracle.locate(
            documents,
            patterns,
            strand != Strand.REVERSE,
            format.alphabet() == Alphabet.DNA && strand != Strand.FORWARD)
        .stream()
        .filter(hit -> matchesAt(documents.get(hit.document()), hit.start()))
        .toList();
  }

  @Override
  public void close() {
    index.close();
  }
}
