package dev.suffixd.catalog;

import static dev.suffixd.catalog.DatabaseException.quote;

import java.util.OptionalLong;
import java.util.regex.Pattern;

/** An index as a caller names it: {@code docs} for its newest version, or {@code docs@7}. */
public record IndexRef(String name, OptionalLong version) {
  private static final int MAX_NAME = 255;
  private static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9._-]*");
  private static final Pattern NUMBER = Pattern.compile("[0-9]{1,18}");

  /** Parses {@code name} or {@code name@version}. */
  public static IndexRef parse(String text) {
    int at = text.indexOf('@');
    if (at < 0) {
      return new IndexRef(checkName(text), OptionalLong.empty());
    }
    String name = checkName(text.substring(0, at));
    String version = text.substring(at + 1);
    if (!NUMBER.matcher(version).matches()) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST,
          quote(text) + " names no version; put a version's number after the @");
    }
    return new IndexRef(name, OptionalLong.of(Long.parseLong(version)));
  }

  /** Returns the name of an index, for a call that takes no version. */
  public static String checkName(String name) {
    if (name.indexOf('@') > 0) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST,
          quote(name)
              + " names a version, but this call takes a whole index; leave out the @ part");
    }
    if (name.length() > MAX_NAME || !NAME.matcher(name).matches()) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST,
          quote(name)
              + " is no index name; use a letter, then up to 254 letters, digits, '.', '_' or '-'");
    }
    return name;
  }

  /** Returns the same index at a version. */
  public IndexRef at(long number) {
    return new IndexRef(name, OptionalLong.of(number));
  }
}
