package dev.suffixd.cli.input.tokens;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.cli.input.InputFixture;
import dev.suffixd.cli.input.file.Compression;
import dev.suffixd.cli.input.options.TextKind;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** NumPy's and Megatron's files of token ids. */
public class PackedIdsTest extends InputFixture {
  public static String ids(Read document) {
    IntBuffer ids = ByteBuffer.wrap(document.bytes()).asIntBuffer();
    return IntStream.range(0, ids.limit())
        .mapToObj(i -> Integer.toUnsignedString(ids.get(i)))
        .collect(joining(" "));
  }

  private List<String> idsOf(String... paths) throws IOException {
    return read(paths).stream().map(PackedIdsTest::ids).toList();
  }

  private static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static byte[] packed(int width, long... values) {
    ByteBuffer all = buffer(width * values.length);
    for (long value : values) {
      all.put(buffer(Long.BYTES).putLong(value).array(), 0, width);
    }
    return all.array();
  }

  public static byte[] npy(String type, boolean fortran, String shape, byte[] data) {
    String header =
        "{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n"
            .formatted(type, fortran ? "True" : "False", shape);
    return buffer(10 + header.length() + data.length)
        .put("\u0093NUMPY\1\0".getBytes(ISO_8859_1))
        .putShort((short) header.length())
        .put(header.getBytes(ISO_8859_1))
        .put(data)
        .array();
  }

  public static byte[] index(int code, int width, long[] lengths, long... starts) {
    long[] offsets = new long[lengths.length];
    Arrays.setAll(offsets, i -> i == 0 ? 0 : offsets[i - 1] + width * lengths[i - 1]);
    return buffer(34 + 12 * lengths.length + 8 * starts.length)
        .put("MMIDIDX\0\0".getBytes(ISO_8859_1))
        .putLong(1)
        .put((byte) code)
        .put(packed(8, lengths.length, starts.length))
        .put(packed(4, lengths))
        .put(packed(8, offsets))
        .put(packed(8, starts))
        .array();
  }

  @Test
  void theFilesMakeAnIndexOfTokens() throws IOException {
    copyCase("data/mega");
    copyCase("data/tok.npy");
    assertThat(read("data/mega")).extracting(d -> d.bytes().length / 4).containsExactly(5, 3);
    assertThat(inputs.kind()).isEqualTo(TextKind.TOKENS);
    assertThat(read("data/tok.npy")).extracting(d -> d.bytes().length / 4).containsExactly(8);
    assertThat(inputs.kind()).isEqualTo(TextKind.TOKENS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "i1",
        "u1",
        "i2",
        "big-u2",
        "big-i4",
        "u4",
        "i8",
        "big-u8",
        "fortran",
        "version2",
        "version3"
      })
  void eachRowOfAnArrayIsADocument(String name) throws IOException {
    String path = "written/npy/" + name + ".npy";
    copyCase(path);
    pipe(compress(Compression.GZIP, Files.readAllBytes(folder.resolve(path))));
    assertThat(idsOf(path, "-")).containsExactly("1 2 3", "4 5 127", "1 2 3", "4 5 127");
    assertThat(names(path)).containsExactly(path + ":1", path + ":2");
  }

  @ParameterizedTest
  @CsvSource({"3, 200000", "2, 600000"})
  void anArrayInFortranOrderMayBeLargerThanATile(int rows, int columns) throws IOException {
    long[] values = new long[rows * columns];
    Arrays.setAll(values, i -> (long) (i % rows) * columns + i / rows);
    write("a.npy", npy("<i8", true, rows + ", " + columns, packed(8, values)));
    ByteBuffer actual = ByteBuffer.allocate(4 * values.length);
    assertThat(read("a.npy")).hasSize(rows).allSatisfy(row -> actual.put(row.bytes()));
    IntBuffer expected = IntBuffer.wrap(IntStream.range(0, values.length).toArray());
    assertThat(actual.flip().asIntBuffer().mismatch(expected)).isEqualTo(-1);
  }

  @ParameterizedTest
  @CsvSource({
    "<i2, 2, -100, -100",
    "<i8, 8, 4294967296, 4294967296",
    "<u8, 8, -1, 18446744073709551615"
  })
  void aNumberThatIsNoIdBreaksItsRow(String type, int width, long bad, String shown)
      throws IOException {
    long[] values = new long[60_000];
    values[29_000] = bad;
    values[40_000] = 7;
    write("a.npy", npy(type, false, "3, 20000", packed(width, values)));
    assertRefused("a.npy", "a.npy:2: " + shown + " at position 9000 is no token id", "--skip-bad");
    skipBad = true;
    assertThat(names("a.npy")).containsExactly("a.npy:1", "a.npy:3");
    assertThat(idsOf("a.npy").getLast()).startsWith("7 0 ");
  }

  @Test
  void theLargestUnsignedIdsAreKept() throws IOException {
    write("a.npy", npy("<u4", false, "1,", packed(4, -1)));
    write("b.npy", npy("<u2", false, "1,", packed(2, -1)));
    assertThat(idsOf("a.npy", "b.npy")).containsExactly("4294967295", "65535");
  }

  @ParameterizedTest
  @CsvSource({"floats, floating-point numbers", "objects, Python objects", "cube, 3 dimensions"})
  void anArrayOfSomethingElseIsRefusedByName(String name, String cause) throws IOException {
    copyCase("written/" + name + ".npy");
    assertRefused("written/" + name + ".npy", name + ".npy: ", cause);
  }

  @Test
  void listsOfDifferentLengthsGoInAsJsonLines() throws IOException {
    write("a.jsonl", "[1]\n[2, 3]\n");
    assertThat(idsOf("a.jsonl")).containsExactly("1", "2 3");
  }

  @Test
  void aRawArrayGoesInOnceItHasAHeader() throws IOException {
    copyCase("written/raw.npy");
    copyCase("written/raw-mended.npy");
    assertRefused(
        "written/raw.npy", "no NumPy header", "numpy.save(NEW, numpy.memmap(OLD, DTYPE, 'r'))");
    assertThat(idsOf("written/raw-mended.npy")).containsExactly("1 50279");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anArrayMustFillItsFile(boolean fortran) throws IOException {
    byte[] whole = npy("<u2", fortran, "2, 2", packed(2, 1, 2, 3, 4));
    skipBad = true;
    for (int length = 1; length < whole.length; length++) {
      write("a.npy", Arrays.copyOf(whole, length));
      assertRefused("a.npy", "a.npy: it is cut short");
    }
    write("a.npy", Arrays.copyOf(whole, whole.length + 1));
    assertRefused("a.npy", "bytes after its array");
  }

  @Test
  void anArrayLongerThanADocumentIsRefusedAtOnce() throws IOException {
    write("a.npy", npy("<u2", false, "3000000000,", new byte[0]));
    assertRefused("a.npy", "a.npy:1: its 3000000000 ids are more than");
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "2, 1", "3, 2", "4, 4", "5, 8", "8, 2"})
  void aMegatronDocumentMayHaveAnyNumberOfSequences(int code, int width) throws IOException {
    write("a.bin", packed(width, 1, 2, 3, 4, 5, 127));
    write("a.idx", index(code, width, new long[] {2, 1, 3}, 0, 2, 2, 3));
    assertThat(idsOf("a.bin")).containsExactly("1 2 3", "", "4 5 127");
    assertThat(idsOf("a.idx")).containsExactly("1 2 3", "", "4 5 127");
    assertThat(idsOf("a.bin", "a.idx")).containsExactly("1 2 3", "", "4 5 127");
  }

  @Test
  void withoutDocumentsEachSequenceIsOne() throws IOException {
    write("a.bin", packed(2, 1, 2, 3));
    write("a.idx", index(8, 2, new long[] {2, 1}, 0));
    assertThat(idsOf("a.bin")).containsExactly("1 2", "3");
  }

  @ParameterizedTest
  @CsvSource({"35615, 8", "65279, 65"})
  void idsMayStartAsGzipOrUtf16Does(long first, long second) throws IOException {
    write("d/a.bin", packed(2, first, second));
    write("d/a.idx", index(8, 2, new long[] {2}, 0, 1));
    assertThat(idsOf("d/a.bin")).containsExactly(first + " " + second);
    assertThat(idsOf("d")).containsExactly(first + " " + second);
  }

  @Test
  void aPairMayBeCompressed() throws IOException {
    write("d/a.bin.zst", compress(Compression.ZSTD, packed(2, 1, 2)));
    write("d/a.idx.zst", compress(Compression.ZSTD, index(8, 2, new long[] {2}, 0, 1)));
    assertThat(idsOf("d/a.idx.zst")).containsExactly("1 2");
    assertThat(idsOf("d/a.bin.zst")).containsExactly("1 2");
    assertThat(idsOf("d")).containsExactly("1 2");
    write("d/a.bin.zst", compress(Compression.ZSTD, packed(2, 1, 2, 3)));
    assertRefused("d/a.idx.zst", "a.bin.zst: it does not have the 4 bytes");
  }

  @Test
  void aPairMustBeWholeAndMatch() throws IOException {
    byte[] index = index(8, 2, new long[] {2, 1}, 0, 1, 2);
    write("a.idx", index);
    assertRefused("a.idx", "put a.bin beside it");
    for (int ids : new int[] {0, 2, 4}) {
      write("a.bin", new byte[2 * ids]);
      assertRefused("a.bin", "a.bin: it does not have the 6 bytes that", "a.idx");
    }
    write("a.bin", packed(2, 1, 2, 3));
    pipe(index);
    assertRefused("-", "give the path of NAME.bin");
    assertThat(idsOf("a.bin")).containsExactly("1 2", "3");
    for (int length = 9; length < index.length; length++) {
      write("a.idx", Arrays.copyOf(index, length));
      assertRefused("a.bin", "a.idx: ", "cut short");
    }
    write("a.idx", index(8, 2, new long[] {2, 1}, 0, 1));
    assertRefused("a.bin", "do not cover its sequences");
    write("a.idx", index(7, 2, new long[] {2, 1}, 0, 2));
    assertRefused("a.bin", "floating-point numbers");
  }
}
