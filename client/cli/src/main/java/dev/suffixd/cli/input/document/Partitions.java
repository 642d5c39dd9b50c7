package dev.suffixd.cli.input.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The metadata that Hive's folder names, such as {@code lang=en}, give to a file's records. */
final class Partitions {
  private static final Pattern FOLDER = Pattern.compile("(?<=/)([^/=]++)=([^/]*+)(?=/)");
  private static final Pattern NO_ESCAPE = Pattern.compile("%(?![0-9A-Fa-f]{2})");
  private static final String NULL = "__HIVE_DEFAULT_PARTITION__";

  private Partitions() {}

  /** Returns the keys of an absolute path, with their values in JSON. */
  static Map<String, String> of(String path) {
    Map<String, String> fields = new LinkedHashMap<>();
    for (Matcher folder = FOLDER.matcher(path); folder.find(); ) {
      String value = folder.group(2);
      fields.put(
          decode(folder.group(1)), value.equals(NULL) ? "null" : Documents.quote(decode(value)));
    }
    return fields;
  }

  private static String decode(String text) {
    return URLDecoder.decode(NO_ESCAPE.matcher(text).replaceAll("%25").replace("+", "%2B"), UTF_8);
  }
}
