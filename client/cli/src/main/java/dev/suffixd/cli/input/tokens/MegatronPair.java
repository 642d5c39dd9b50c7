package dev.suffixd.cli.input.tokens;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.toSet;

import dev.suffixd.cli.input.file.InputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the files of Megatron's pair: token ids in NAME.bin, and their documents in NAME.idx. */
public final class MegatronPair {
  /** A name, with its extension of compression, if any. */
  private static final Pattern NAME = Pattern.compile("(?is)(.*)\\.(bin|idx)(\\.\\w+)?");

  private MegatronPair() {}

  static boolean isData(InputFile file) {
    return file.fileName().extension().equals("bin");
  }

  /** Returns whether a file has Megatron's index beside it. Its own bytes cannot show that. */
  public static boolean hasIndex(InputFile file) throws IOException {
    try (InputFile index = isData(file) ? other(file) : null) {
      return index != null
          && new String(index.head(MegatronIndex.MARK.length()), ISO_8859_1)
              .equals(MegatronIndex.MARK);
    }
  }

  /**
   * Returns a predicate that tells whether a file is the index of one of these files. Such an index
   * is read with its data file.
   */
  public static Predicate<InputFile> indexOfAny(Stream<InputFile> files) {
    Set<String> stems =
        files.filter(MegatronPair::isData).map(data -> stem(data.name())).collect(toSet());
    return file -> file.fileName().extension().equals("idx") && stems.contains(stem(file.name()));
  }

  /** Returns the last part of the name that the other file should have. */
  static String otherName(InputFile file) {
    String name = file.name();
    return stem(name.substring(name.lastIndexOf('/') + 1)) + (isData(file) ? ".idx" : ".bin");
  }

  /** Returns the other file of the pair, if it is there. */
  static @Nullable InputFile other(InputFile file) throws IOException {
    Path path = file.path();
    Matcher name = NAME.matcher(path == null ? "" : String.valueOf(path.getFileName()));
    if (path == null || !name.matches()) {
      return null;
    }
    String folder = file.name().substring(0, file.name().lastIndexOf('/') + 1);
    String extension = isData(file) ? ".idx" : ".bin";
    String compressed = extension + (name.group(3) == null ? "" : name.group(3));
    for (String end : List.of(compressed, extension, extension.toUpperCase(Locale.ROOT))) {
      Path other = path.resolveSibling(name.group(1) + end);
      if (Files.isRegularFile(other)) {
        return InputFile.regular(
            folder + other.getFileName(), file.source(), other, Files.size(other));
      }
    }
    return null;
  }

  private static String stem(String name) {
    Matcher parts = NAME.matcher(name);
    return parts.matches() ? parts.group(1) : name;
  }
}
