package dev.suffixd.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/** Draws documents and patterns of the kinds that break suffix structures. */
public final class Texts {
  private final RandomGenerator random;
  private final byte[] alphabet;
  private final List<byte[]> drawn = new ArrayList<>();

  /** Draws from the given symbols; one given twice is twice as likely. */
  public Texts(RandomGenerator random, byte[] alphabet) {
    this.random = random;
    this.alphabet = alphabet.clone();
  }

  /** Draws from a random alphabet of 1 to 256 bytes, which often has 0, 255 and the line feed. */
  public static Texts ofBytes(RandomGenerator random) {
    int[] sizes = {1, 2, 2, 3, 4, 5, 8, 26, 100, 256};
    byte[] alphabet = new byte[sizes[random.nextInt(sizes.length)]];
    byte[] special = {0, -1, '\n', '\r'};
    for (int i = 0; i < alphabet.length; i++) {
      if (alphabet.length == 256) {
        alphabet[i] = (byte) i;
      } else {
        alphabet[i] = random.nextInt(4) == 0 ? special[random.nextInt(4)] : (byte) random.nextInt();
      }
    }
    return new Texts(random, alphabet);
  }

  /**
   * Draws from a few bytes that sort before, between and after one another: some of the delimiters,
   * and some others, which are often more likely.
   */
  public static Texts ofWords(RandomGenerator random, String delimiters) {
    byte[] others = {0, '0', 'A', 'a', 'b', '|', -1};
    byte[] alphabet = new byte[random.nextInt(2, 12)];
    int separating = 1 + random.nextInt(Math.min(3, alphabet.length - 1));
    int letters = 1 + random.nextInt(others.length);
    int first = random.nextInt(others.length);
    for (int i = 0; i < alphabet.length; i++) {
      alphabet[i] =
          i < separating
              ? (byte) delimiters.charAt(random.nextInt(delimiters.length()))
              : others[(first + random.nextInt(letters)) % others.length];
    }
    return new Texts(random, alphabet);
  }

  /** Returns the UTF-8 bytes of {@code text}. */
  public static byte[] utf8(String text) {
    return text.getBytes(UTF_8);
  }

  /** Returns a token of four bytes for each byte, spread over all ids and in the same order. */
  public static byte[] tokens(byte[] text) {
    ByteBuffer tokens = ByteBuffer.allocate(Integer.BYTES * text.length);
    for (byte symbol : text) {
      tokens.putInt((symbol & 255) * 0x01010101);
    }
    return tokens.array();
  }

  /** Returns the first {@code length} symbols of the Fibonacci string over {@code a} and b. */
  public static byte[] fibonacci(int length) {
    byte[] text = Arrays.copyOf(utf8("ab"), Math.max(2, length));
    for (int done = 2, previous = 1; done < length; ) {
      int copied = Math.min(previous, length - done);
      System.arraycopy(text, 0, text, done, copied);
      previous = done;
      done += copied;
    }
    return Arrays.copyOf(text, length);
  }

  /** Returns up to {@code most} documents, at least one. */
  public List<byte[]> documents(int most, int longest) {
    List<byte[]> documents = new ArrayList<>();
    for (int i = random.nextInt(most); i >= 0; i--) {
      documents.add(document(longest));
    }
    return documents;
  }

  /** Returns a document: empty, random, periodic, or a copy or a part of an earlier one. */
  public byte[] document(int longest) {
    int length = random.nextInt(1 + random.nextInt(longest + 1));
    byte[] document =
        switch (random.nextInt(8)) {
          case 0 -> symbols(random.nextInt(2));
          case 1 -> repeat(symbols(1 + random.nextInt(5)), length);
          case 2 -> earlier().clone();
          case 3 -> part(earlier(), longest);
          default -> symbols(length);
        };
    drawn.add(document);
    return document;
  }

  /** Returns a pattern that is not empty and more often than not occurs in a drawn document. */
  public byte[] pattern() {
    byte[] pattern = part(earlier(), random.nextInt(4) == 0 ? 40 : 4);
    return pattern.length == 0 || random.nextInt(6) == 0 ? symbols(1 + random.nextInt(4)) : pattern;
  }

  /** Returns {@code length} independent symbols. */
  public byte[] symbols(int length) {
    byte[] text = new byte[length];
    for (int i = 0; i < length; i++) {
      text[i] = alphabet[random.nextInt(alphabet.length)];
    }
    return text;
  }

  private byte[] earlier() {
    return drawn.isEmpty() ? new byte[0] : drawn.get(random.nextInt(drawn.size()));
  }

  private byte[] part(byte[] text, int longest) {
    int start = random.nextInt(text.length + 1);
    return Arrays.copyOfRange(
        text, start, Math.min(text.length, start + 1 + random.nextInt(Math.max(1, longest))));
  }

  private static byte[] repeat(byte[] unit, int length) {
    byte[] text = new byte[length];
    for (int i = 0; i < length; i++) {
      text[i] = unit[i % unit.length];
    }
    return text;
  }
}
