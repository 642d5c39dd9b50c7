package dev.suffixd.bench.subjects;

import dev.suffixd.bench.harness.Comparison;
import dev.suffixd.bench.harness.Setup;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The entries of gcide as GPT-2's tokens, in the file that {@code peers/gpt2.py} writes. */
public final class TokenCorpus {
  private static final char SEPARATOR = 0xFFFF;
  private static final int LONGEST_PATTERN = 8;

  private final Path file;
  private final List<int[]> documents = new ArrayList<>();
  private final char[] ids;
  private final Random random = new Random(1);

  public TokenCorpus(Setup setup) throws IOException {
    file = setup.newFolder().resolve("gcide.ids");
    Path records = setup.corpora().resolve("gcide.jsonl");
    long bytes = setup.quick() ? Setup.QUICK_BYTES : Files.size(records);
    Process tokenizer =
        new ProcessBuilder(setup.python("gpt2.py", records, bytes, file)).inheritIO().start();
    if (tokenizer.onExit().join().exitValue() != 0) {
      throw new IOException(
          "gcide could not be tokenized; the tokenizer comes from huggingface.co");
    }
    CharBuffer in =
        ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN).asCharBuffer();
    ids = new char[in.remaining()];
    in.get(ids);
    for (int at = 0; at < ids.length; at += 1 + documents.getLast().length) {
      documents.add(slice(at + 1, ids.length));
    }
  }

  /** Returns up to {@code most} ids, none of them past a document's end. */
  private int[] slice(int start, int most) {
    return IntStream.range(start, ids.length)
        .limit(most)
        .map(i -> ids[i])
        .takeWhile(id -> id != SEPARATOR)
        .toArray();
  }

  public Path file() {
    return file;
  }

  public List<int[]> documents() {
    return documents;
  }

  public long tokens() {
    return (long) ids.length - documents.size();
  }

  /**
   * Returns the rounds of a {@link Comparison}, the same in every run: patterns of 1 to 8 tokens
   * from random positions. One in four has a token swapped for another, and so may not occur.
   */
  public List<List<int[]>> patterns(int count, Predicate<int[]> wanted) {
    return Stream.generate(
            () -> Stream.generate(this::pattern).filter(wanted).limit(count).toList())
        .limit(Comparison.ROUNDS)
        .toList();
  }

  private int[] pattern() {
    int[] pattern = draw(1 + random.nextInt(LONGEST_PATTERN));
    if (random.nextInt(4) == 0) {
      pattern[random.nextInt(pattern.length)] = draw(1)[0];
    }
    return pattern;
  }

  private int[] draw(int length) {
    int[] pattern;
    do {
      pattern = slice(random.nextInt(ids.length), length);
    } while (pattern.length < length);
    return pattern;
  }
}
