package dev.suffixd.shard.tree.sampled;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.BuildThreads;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.Lcp;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.ShardSize;
import dev.suffixd.shard.Tree;
import dev.suffixd.shard.build.ShardBuilder;
import dev.suffixd.shard.codec.TreeReader;
import dev.suffixd.shard.documents.Digest;
import dev.suffixd.shard.documents.DocumentInfo;
import dev.suffixd.shard.file.Envelope;
import dev.suffixd.shard.file.EnvelopeWriter;
import dev.suffixd.shard.file.Sections;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.index.SuffixArray;
import dev.suffixd.shard.index.SuffixTree;
import dev.suffixd.shard.read.Codecs;
import dev.suffixd.shard.read.Shard;
import dev.suffixd.shard.sort.BuildWorkers;
import dev.suffixd.shard.sort.CodedText;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.shard.sort.SortedSuffixes;
import dev.suffixd.shard.sort.Workspace;
import dev.suffixd.shard.tree.TreeWriter;
import dev.suffixd.succinct.BalancedParentheses;
import dev.suffixd.testing.PlainTree;
import dev.suffixd.testing.Seeded;
import dev.suffixd.testing.Texts;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** The trees with a δ so small that most moves go through the sample. */
@ParameterizedClass
@EnumSource(SampledKind.Variant.class)
class SampledKindTest {
  private static final UUID ID = new UUID(1, 2);
  private static final ShardFormat TEXT_ONLY =
      ShardFormat.of(Alphabet.BYTES, Layout.BALANCED, Tree.NONE, null);

  @Parameter SampledKind.Variant variant;
  @TempDir Path folder;

  /** The paper also samples leaves in its figure, but not in its implementation. */
  @Test
  void thePapersExampleSamplesTheRootAndNa() throws IOException {
    List<byte[]> text = List.of(Texts.utf8("sannanana"));
    try (Built built = build(text, 4)) {
      assertThat(built.sample()).containsExactly(RowRange.of(0, 10), RowRange.of(5, 8));
      checkMoves(built, text, new SplittableRandom(1));
    }
  }

  @Seeded(25)
  void everyMoveIsThatOfThePlainTree(long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    List<byte[]> documents = documents(random);
    try (Built built = build(documents, 2 + random.nextInt(7))) {
      checkMoves(built, documents, random);
    }
  }

  @Seeded(10)
  void theSampleIsThatOfTheDefinition(long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    List<byte[]> documents = documents(random);
    int stride = 1 + random.nextInt(4);
    PlainTree plain = new PlainTree(documents, 1);
    Set<Long> sample = new HashSet<>(Set.of(rows(plain.root, documents)));
    for (PlainTree.Node node : plain.preOrder()) {
      if (node.count > 1 && node.depth >= stride && node.depth % stride == 0) {
        sample.add(
            rows(plain.find(Arrays.copyOfRange(node.string(), stride, node.depth)), documents));
      }
    }
    try (Built built = build(documents, 2 * stride)) {
      assertThat(built.sample()).containsExactlyInAnyOrderElementsOf(sample);
    }
  }

  @Test
  void deepAndWideTreesAreNoDifferent() throws IOException {
    List<byte[]> documents = new ArrayList<>(Collections.nCopies(200, Texts.utf8("abcabcab")));
    documents.addAll(
        List.of(Texts.utf8("a".repeat(700)), Texts.fibonacci(400), Texts.utf8("abcabcabd")));
    try (Built built = build(documents, 4)) {
      checkMoves(built, documents, new SplittableRandom(1));
    }
  }

  @Test
  void endsOfDocumentsAreNotStored() throws IOException {
    byte[] text = Texts.utf8("abcdefgh");
    try (Built few = build(Collections.nCopies(2, text), 4);
        Built many = build(Collections.nCopies(20_000, text), 4)) {
      assertThat(many.bytes()).isLessThan(few.bytes() + 256);
    }
  }

  /** Far more strides than the search for a depth may take, so it needs the stored ones. */
  @Test
  void depthsAreFoundInLongRuns() throws IOException {
    int length = 50_000;
    try (Built built = build(List.of(Texts.utf8("a".repeat(length))), 4)) {
      for (int depth = 1; depth < length; depth += 97) {
        assertEquals(depth, built.tree().depth(RowRange.of(depth, length + 1)));
      }
    }
  }

  /** Random documents, and copies of their parts that go on differently, for deep branches. */
  private static List<byte[]> documents(SplittableRandom random) {
    Texts texts = Texts.ofBytes(random);
    List<byte[]> documents = new ArrayList<>(texts.documents(8, 120));
    for (int i = random.nextInt(4); i > 0; i--) {
      byte[] stem = texts.symbols(4 + random.nextInt(16));
      for (int j = random.nextInt(12); j > 0; j--) {
        ByteArrayOutputStream branch = new ByteArrayOutputStream();
        int from = random.nextInt(stem.length);
        branch.write(stem, from, stem.length - from);
        branch.writeBytes(texts.symbols(random.nextInt(4)));
        documents.add(branch.toByteArray());
      }
    }
    return documents;
  }

  private static void checkMoves(Built built, List<byte[]> documents, SplittableRandom random) {
    SuffixTree tree = built.tree();
    PlainTree plain = new PlainTree(documents, 1);
    for (PlainTree.Node node : plain.preOrder()) {
      long rows = rows(node, documents);
      if (node.children.isEmpty()) {
        continue;
      }
      assertEquals(node.depth, tree.depth(rows), node::toString);
      assertEquals(rows, tree.lca(rows), node::toString);
      for (PlainTree.Node child : node.children) {
        int start = RowRange.start(rows(child, documents));
        assertEquals(rows, tree.parent(rows(child, documents)), child::toString);
        assertEquals(rows(child, documents), tree.childFrom(rows, start), child::toString);
        if (start > RowRange.start(rows)) {
          assertEquals(rows, tree.lca(RowRange.of(start - 1, start + 1)), child::toString);
        }
      }
      Set<Long> symbols = plain.symbolsToTry(node, random);
      documents.stream()
          .filter(document -> document.length > 0)
          .limit(30)
          .forEach(document -> symbols.add(document[document.length - 1] & 255L));
      for (long symbol : symbols) {
        PlainTree.Node child = node.child(symbol);
        long found = tree.child(rows, symbol);
        assertEquals(
            child == null ? RowRange.EMPTY : rows(child, documents),
            RowRange.size(found) == 0 ? RowRange.EMPTY : found,
            () -> node + " by " + symbol);
      }
    }
  }

  private static long rows(PlainTree.Node node, List<byte[]> documents) {
    int first = documents.size() + node.first;
    return RowRange.of(node.parent == null ? 0 : first, first + node.count);
  }

  /** A shard with no tree, and a tree for it in a file of its own. */
  private record Built(Shard shard, Arena arena, Sections sections, SuffixTree tree)
      implements AutoCloseable {
    long bytes() {
      return sections.sizes().values().stream().mapToLong(size -> size).sum();
    }

    List<Long> sample() {
      boolean binary = sections.sizes().containsKey("tree.binary.shape");
      SampledNodes nodes = new SampledNodes(sections, binary ? new BinaryNodes(sections) : null);
      BalancedParentheses shape = BalancedParentheses.open(sections.section("tree.shape"));
      return LongStream.range(0, shape.length())
          .filter(shape::isOpen)
          .mapToObj(nodes::rows)
          .toList();
    }

    @Override
    public void close() {
      arena.close();
      shard.close();
    }
  }

  private Built build(List<byte[]> documents, int delta) throws IOException {
    Shard shard = index(documents);
    SampledKind kind = new SampledKind(variant, delta);
    Path file = Files.createTempFile(folder, "", ".tree");
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE);
        Workspace workspace = new Workspace();
        BuildWorkers workers = BuildWorkers.alone(Monitor.NONE)) {
      EnvelopeWriter out = new EnvelopeWriter(channel, Envelope.Kind.SHARD, ID, 14);
      TreeWriter.write(
          Lcp.NONE,
          Codecs.current(TEXT_ONLY).layout(),
          kind,
          sorted(documents, shard.suffixArray(), workspace),
          out,
          workers);
      out.finish();
    }
    Arena arena = Arena.ofConfined();
    Sections sections = Sections.map(file, Envelope.Kind.SHARD, ID, arena);
    TreeReader.Parts parts =
        new TreeReader.Parts(
            sections, Alphabet.BYTES, shard.documents(), shard.suffixArray(), null);
    return new Built(shard, arena, sections, kind.open(parts));
  }

  private Shard index(List<byte[]> documents) throws IOException {
    long symbols = documents.stream().mapToLong(document -> document.length).sum();
    ShardSize size = new ShardSize(documents.size(), symbols, 6L * documents.size());
    Path file = Files.createTempFile(folder, "", ".shard");
    try (ShardBuilder builder =
            new ShardBuilder(
                Codecs.current(TEXT_ONLY),
                size,
                0,
                documents.size(),
                new BuildThreads(1),
                Monitor.NONE);
        FileChannel out = FileChannel.open(file, StandardOpenOption.WRITE)) {
      for (int i = 0; i < documents.size(); i++) {
        byte[] text = documents.get(i);
        builder.add(
            new DocumentInfo(i, String.valueOf(100_000 + i), "", "", text.length, Digest.of(text)),
            new ByteArrayInputStream(text));
      }
      builder.write(out, ID);
    }
    return Shard.open(file, ID);
  }

  private static SortedSuffixes sorted(List<byte[]> documents, SuffixArray array, Arena arena) {
    long[] symbols =
        LongStream.concat(
                LongStream.of(SuffixArray.END),
                documents.stream()
                    .flatMapToLong(
                        text -> IntStream.range(0, text.length).mapToLong(i -> text[i] & 255)))
            .distinct()
            .sorted()
            .toArray();
    CodedText text = CodedText.allocate(array.length(), symbols.length, arena);
    int position = 0;
    for (byte[] document : documents) {
      for (byte symbol : document) {
        text.set(position++, Arrays.binarySearch(symbols, symbol & 255));
      }
      position++;
    }
    Ints positions = Ints.allocate(array.length(), arena);
    for (int row = 0; row < array.length(); row++) {
      positions.set(row, array.position(row));
    }
    return new SortedSuffixes(
        text, symbols.length, code -> symbols[code], documents.size(), positions);
  }
}
