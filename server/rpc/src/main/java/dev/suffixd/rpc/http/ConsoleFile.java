package dev.suffixd.rpc.http;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file of the console, from the class path. */
record ConsoleFile(String type, byte[] content) {
  private static final String FOLDER = "/dev/suffixd/console";
  private static final Pattern PATH = Pattern.compile("(?:/[a-z0-9-]+){1,3}\\.(\\w+)");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "svg", "image/svg+xml");

  static Optional<ConsoleFile> at(String path) {
    Matcher name = PATH.matcher(path.equals("/") ? "/index.html" : path);
    String type = name.matches() ? TYPES.get(name.group(1)) : null;
    if (type == null) {
      return Optional.empty();
    }
    try (InputStream in = ConsoleFile.class.getResourceAsStream(FOLDER + name.group())) {
      return in == null ? Optional.empty() : Optional.of(new ConsoleFile(type, in.readAllBytes()));
    } catch (IOException e) {
      throw new UncheckedIOException("the console's jar cannot be read", e);
    }
  }
}
