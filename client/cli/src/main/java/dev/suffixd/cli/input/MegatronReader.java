package dev.suffixd.cli.input;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads Megatron's pair of files: token ids in {@code .bin}, and their documents in {@code .idx}. */
final class MegatronReader {
  /** A name, with an extension of compression, if any. */
  private static final Pattern NAME = Pattern.compile("(?is)(.*)\\.(bin|idx)(\\.\\w+)?");

  private MegatronReader() {}

  static void read(Documents documents) throws IOException {
    InputFile given = documents.file();
    boolean isData = given.fileName().extension().equals("bin");
    try (InputFile other = sibling(given, isData ? "idx" : "bin")) {
      read(isData ? given : other, isData ? other : given, documents);
    }
  }

  private static void read(InputFile data, InputFile indexFile, Documents documents)
      throws IOException {
    TableFile.refusePointer(indexFile, "a Megatron index");
    boolean compressed = data.fileName().compression() != null;
    // Ids may start like anything, so here only the name tells of compression.
    try (TableFile table = new TableFile(indexFile, "a Megatron index");
        Window in = compressed ? data.open() : data.openRaw()) {
      MegatronIndex index = table.guarded(1, () -> new MegatronIndex(FileRange.of(table.channel())));
      long expected = table.guarded(1, index::dataBytes);
      if (!compressed && data.size() != expected) {
        TableFile.refusePointer(data, "Megatron's ids");
        throw mismatch(data, indexFile, expected);
      }
      PackedIds ids = new PackedIds(in, index.type(), documents);
      for (long number = 1; number <= index.documents(); number++) {
        ids.send(number, table.guarded(number, index::nextLength));
      }
      if (in.has(1)) {
        throw mismatch(data, indexFile, expected);
      }
    }
  }

  private static InputException mismatch(InputFile data, InputFile index, long expected) {
    return new InputException(
        "%s: it does not have the %d bytes that %s describes; get a whole copy of both files"
            .formatted(data.name(), expected, index.name()));
  }

  private static InputFile sibling(InputFile file, String extension) throws IOException {
    Path path = file.path();
    Matcher name = NAME.matcher(path == null ? "" : String.valueOf(path.getFileName()));
    if (path == null || !name.matches()) {
      throw new InputException(
          file.name()
              + ": Megatron's ids come as a pair of files; give the path of NAME.bin, with NAME.idx"
              + " beside it");
    }
    String folder = file.name().substring(0, file.name().lastIndexOf('/') + 1);
    String wanted = name.group(1) + "." + extension;
    String compressed = wanted + (name.group(3) == null ? "" : name.group(3));
    String upper = name.group(1) + "." + extension.toUpperCase(Locale.ROOT);
    for (String candidate : List.of(compressed, wanted, upper)) {
      Path other = path.resolveSibling(candidate);
      if (Files.isRegularFile(other)) {
        return InputFile.regular(folder + candidate, file.source(), other, Files.size(other));
      }
    }
    throw new InputException(
        "%s: the other file of Megatron's pair is missing; put %s beside it"
            .formatted(file.name(), wanted));
  }
}
