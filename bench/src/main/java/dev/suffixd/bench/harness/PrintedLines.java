package dev.suffixd.bench.harness;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/**
 * A file of {@code name:line:text} lines in any order. It holds a hash of each line, and the text
 * only of those that are long enough for suffixd to clip. A string here has one char for each byte.
 */
public final class PrintedLines {
  /** suffixd clips a line this many bytes from a hit. */
  public static final int CLIP_BYTES = 1000;

  public static final String CLIP_MARK = "[...]";

  private static final Pattern PLACE = Pattern.compile(".*?:[0-9]+:");
  private static final int EXAMPLES = 3;
  private static final int EXAMPLE_BYTES = 200;

  private final Path file;
  private final boolean dropsCarriageReturn;

  /** The long lines' texts, by their {@code name:line:}. */
  private final Map<String, String> longTexts = new HashMap<>();

  private final long[] sortedHashes;

  private PrintedLines(Path file, boolean dropsCarriageReturn) throws IOException {
    this.file = file;
    this.dropsCarriageReturn = dropsCarriageReturn;
    LongStream.Builder hashes = LongStream.builder();
    forEach(line -> {
      String key = key(line);
      hashes.add(hash(key));
      if (key.length() < line.length()) {
        longTexts.put(key, line.substring(key.length()));
      }
    });
    sortedHashes = hashes.build().sorted().toArray();
  }

  public static PrintedLines ofSuffixd(Path file) throws IOException {
    return new PrintedLines(file, false);
  }

  /** Reads a peer's lines without the CR of CRLF, which suffixd does not print. */
  public static PrintedLines ofPeer(Path file) throws IOException {
    return new PrintedLines(file, true);
  }

  /** Returns whether the bytes of a line are valid UTF-8. */
  public static boolean isUtf8(String line) {
    byte[] bytes = line.getBytes(ISO_8859_1);
    return Arrays.equals(bytes, new String(bytes, UTF_8).getBytes(UTF_8));
  }

  public int count() {
    return sortedHashes.length;
  }

  /**
   * Says how these lines, which are suffixd's, differ from a peer's.
   *
   * @param excused the lines that one side may have without the other
   */
  public Optional<String> difference(PrintedLines peer, Predicate<String> excused)
      throws IOException {
    List<String> differences = new ArrayList<>();
    if (!Arrays.equals(sortedHashes, peer.sortedHashes)) {
      surplus(peer, excused).ifPresent(lines -> differences.add("only suffixd has " + lines));
      peer.surplus(this, excused).ifPresent(lines -> differences.add("only the peer has " + lines));
    }
    longTexts.entrySet().stream()
        .filter(ours -> {
          String whole = peer.longTexts.get(ours.getKey());
          return whole != null && !isClipOf(ours.getValue(), whole);
        })
        .findFirst()
        .ifPresent(ours -> differences.add("a long line differs at " + ours.getKey()));
    return differences.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", differences));
  }

  /** Describes the lines that this has more often than the other. */
  private Optional<String> surplus(PrintedLines other, Predicate<String> excused)
      throws IOException {
    boolean[] paired = new boolean[other.count()];
    int[] count = {0};
    List<String> examples = new ArrayList<>();
    forEach(line -> {
      int at = Arrays.binarySearch(other.sortedHashes, hash(key(line)));
      if (at >= 0 && !paired[at]) {
        paired[at] = true;
      } else if (!excused.test(line) && count[0]++ < EXAMPLES) {
        String start = line.substring(0, Math.min(line.length(), EXAMPLE_BYTES));
        examples.add(start.replaceAll("[^ -~]", "?"));
      }
    });
    return count[0] == 0 ? Optional.empty() : Optional.of(count[0] + " " + examples);
  }

  /** Returns whether the pieces between the marks of a clipped text lie in order in the whole. */
  private static boolean isClipOf(String clipped, String whole) {
    String[] pieces = clipped.split(Pattern.quote(CLIP_MARK), -1);
    if (pieces.length == 1) {
      return clipped.equals(whole);
    }
    int end = 0;
    for (String piece : pieces) {
      int start = whole.indexOf(piece, end);
      if (start < 0) {
        return false;
      }
      end = start + piece.length();
    }
    return whole.startsWith(pieces[0]) && whole.endsWith(pieces[pieces.length - 1]);
  }

  /** Returns what must be the same on both sides: the line, or only the place of a long one. */
  private static String key(String line) {
    if (line.length() <= CLIP_BYTES) {
      return line;
    }
    Matcher place = PLACE.matcher(line);
    return place.lookingAt() && line.length() - place.end() > CLIP_BYTES ? place.group() : line;
  }

  /** The 64-bit FNV-1a hash. */
  private static long hash(String key) {
    long hash = 0xcbf29ce484222325L;
    for (int i = 0; i < key.length(); i++) {
      hash = (hash ^ key.charAt(i)) * 0x100000001b3L;
    }
    return hash;
  }

  /** Splits at LF alone, where {@code BufferedReader} would also split at a CR. */
  private void forEach(Consumer<String> action) throws IOException {
    try (Reader in = Files.newBufferedReader(file, ISO_8859_1)) {
      char[] buffer = new char[64 << 10];
      String rest = "";
      for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
        String text = rest + String.valueOf(buffer, 0, read);
        int start = 0;
        for (int end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', start)) {
          boolean drop = dropsCarriageReturn && text.startsWith("\r", end - 1);
          action.accept(text.substring(start, drop ? end - 1 : end));
          start = end + 1;
        }
        rest = text.substring(start);
      }
      if (!rest.isEmpty()) {
        action.accept(rest);
      }
    }
  }
}
