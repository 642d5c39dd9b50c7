package dev.suffixd.cli.input.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns paths and bytes into text, writing what is not UTF-8 as {@code \xE9}. */
public final class Names {
  private static final HexFormat HEX = HexFormat.of().withUpperCase();
  private static final Pattern LIKE_AN_ESCAPE = Pattern.compile("\\\\(?=x(?:[89A-F][0-9A-F]|5C))");
  private static final Pattern ESCAPE = Pattern.compile("\\\\x([89A-F][0-9A-F]|5C)");

  private Names() {}

  /** Returns a path as it was given, without {@code .} parts or spare slashes: empty for "." */
  public static String given(Path path) {
    Path root = path.getRoot();
    StringJoiner name = new StringJoiner("/", root == null ? "" : slashed(root.toString()), "");
    for (Path part : path) {
      if (!part.toString().equals(".")) {
        name.add(protect(part.toString()));
      }
    }
    return name.toString();
  }

  /** Returns a path in the form of a source. */
  public static String absolute(Path path) {
    return given(path.toAbsolutePath().normalize());
  }

  /** Returns a path in the form of a source, with the links resolved as far as it exists. */
  public static String real(Path path) {
    try {
      return exact(path.toRealPath());
    } catch (IOException e) {
      return inRealFolder(path);
    }
  }

  /** Returns the same, but keeps a link that is the last part. */
  public static String inRealFolder(Path path) {
    Path absolute = path.toAbsolutePath();
    Path parent = absolute.getParent();
    if (parent == null) {
      return exact(absolute);
    }
    String folder = real(parent);
    String last = last(absolute);
    return last.equals(".") ? folder : join(folder, last);
  }

  private static String exact(Path absolute) {
    Path parent = absolute.getParent();
    return parent == null ? slashed(absolute.toString()) : join(exact(parent), last(absolute));
  }

  /** Returns the path that a source stands for, whatever the locale. */
  public static Path toPath(String source) {
    String bytes =
        ESCAPE
            .matcher(new String(source.getBytes(UTF_8), ISO_8859_1))
            .replaceAll(escape ->
                Matcher.quoteReplacement(
                    Character.toString(HexFormat.fromHexDigits(escape.group(1)))));
    String encoded = URLEncoder.encode(bytes, ISO_8859_1).replace("+", "%20").replace("%2F", "/");
    return Path.of(URI.create("file://" + (source.startsWith("/") ? "" : "/") + encoded));
  }

  /** Returns whether a name or source equals a folder's, or lies under it. */
  public static boolean liesIn(String path, String folder) {
    return path.equals(folder) || path.startsWith(join(folder, ""));
  }

  /** Returns the path from a folder to what lies under it. */
  public static String within(String path, String folder) {
    return path.substring(join(folder, "").length());
  }

  /** Returns the last part of a path. Different files of a folder get different names. */
  public static String last(Path path) {
    byte[] bytes = protect(lastAsBytes(path)).getBytes(ISO_8859_1);
    return decode(bytes, 0, bytes.length);
  }

  /** Returns the last part of a path with one char for each of its bytes. */
  public static String lastAsBytes(Path path) {
    String name = String.valueOf(path.getFileName());
    if (name.chars().allMatch(character -> character < 0x80)) {
      return name;
    }
    // A path's string has lost the bytes that the locale cannot decode, but its URI has them.
    String uri = path.toUri().toASCIIString();
    int end = uri.endsWith("/") ? uri.length() - 1 : uri.length();
    String part = uri.substring(uri.lastIndexOf('/', end - 1) + 1, end);
    return URLDecoder.decode(part.replace("+", "%2B"), ISO_8859_1);
  }

  /** Returns the name of a child of a folder, whose own name may be empty or a root. */
  public static String join(String folder, String child) {
    return folder.isEmpty() || folder.endsWith("/") ? folder + child : folder + "/" + child;
  }

  /** Decodes {@code [from, to)} as UTF-8, escaping the bytes that are not. */
  public static String decode(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, UTF_8);
    if (text.indexOf(0xFFFD) < 0) {
      return text;
    }
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes, from, to - from);
    CharBuffer out = CharBuffer.allocate(4 * (to - from));
    while (decoder.decode(in, out, true).isError()) {
      out.put("\\x").put(HEX.toHexDigits(in.get()));
    }
    return out.flip().toString();
  }

  /** Writes halves of surrogate pairs, which UTF-8 cannot hold, as JSON escapes. */
  public static String escapeLoneSurrogates(String text) {
    StringBuilder out = new StringBuilder(text.length());
    int i = 0;
    while (i < text.length()) {
      int c = text.codePointAt(i);
      if (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE) {
        out.append('\\').append('u').append(HEX.toHexDigits((char) c));
      } else {
        out.appendCodePoint(c);
      }
      i += Character.charCount(c);
    }
    return out.toString();
  }

  /** Escapes control characters, so that a message stays one line of text. */
  static String oneLine(String message) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < message.length(); i++) {
      char c = message.charAt(i);
      if (Character.isISOControl(c)) {
        out.append("\\x").append(HEX.toHexDigits((byte) c));
      } else {
        out.append(c);
      }
    }
    return out.toString();
  }

  /**
   * Escapes a name that looks like an escape sequence, so that it differs from the name that the
   * sequence stands for.
   */
  private static String protect(String name) {
    return name.indexOf('\\') < 0 ? name : LIKE_AN_ESCAPE.matcher(name).replaceAll("\\\\x5C");
  }

  private static String slashed(String path) {
    return path.replace(File.separatorChar, '/');
  }
}
