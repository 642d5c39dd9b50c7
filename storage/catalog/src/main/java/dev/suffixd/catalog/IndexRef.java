package dev.suffixd.catalog;

import static dev.suffixd.catalog.DatabaseException.quote;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Pattern;

/** An index as a caller names it: {@code docs}, {@code docs@7} or {@code docs@tag}. */
public record IndexRef(String name, OptionalLong version, Optional<String> tag) {
  private static final int MAX_NAME = 255;

  private static final Pattern NUMBER = Pattern.compile("[0-9]{1,18}");

  /** Parses {@code name}, {@code name@version} or {@code name@tag}. */
  public static IndexRef parse(String text) {
    int at = text.indexOf('@');
    if (at < 0) {
      return new IndexRef(checkName(text), OptionalLong.empty(), Optional.empty());
    }
    IndexRef newest = parse(text.substring(0, at));
    String version = text.substring(at + 1);
    if (NUMBER.matcher(version).matches()) {
      return newest.at(Long.parseLong(version));
    }
    if (!isName(version)) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST,
          quote(text) + " names no version; put a version's number or tag after the @");
    }
    return new IndexRef(newest.name, OptionalLong.empty(), Optional.of(version));
  }

  /** Tells whether no version is named. */
  public boolean isNewest() {
    return version.isEmpty() && tag.isEmpty();
  }

  /** Returns the name of an index, for a call that takes no version. */
  static String checkName(String name) {
    if (name.indexOf('@') > 0) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST,
          quote(name)
              + " names a version, but this call takes a whole index; leave out the @ part");
    }
    return check(name, "index name");
  }

  /** Returns a tag, if it is well formed. */
  static String checkTag(String tag) {
    return check(tag, "tag");
  }

  private static String check(String name, String what) {
    if (!isName(name)) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST,
          quote(name)
              + " is no "
              + what
              + "; use a letter, then up to 254 letters, digits, '.', '_' or '-'");
    }
    return name;
  }

  /** Tells whether a text is well formed as the name of an index or a tag. */
  public static boolean isName(String name) {
    // Avoids a regular expression, since this runs for every query.
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      boolean letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
      if (!letter && (i == 0 || "0123456789._-".indexOf(c) < 0)) {
        return false;
      }
    }
    return !name.isEmpty() && name.length() <= MAX_NAME;
  }

  /** Returns the same index at a version. */
  public IndexRef at(long number) {
    return new IndexRef(name, OptionalLong.of(number), Optional.empty());
  }
}
