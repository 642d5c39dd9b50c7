package dev.suffixd.cli.command.flags;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.suffixd.cli.command.shell.CommandException;
import dev.suffixd.cli.command.shell.OutputFile;
import dev.suffixd.client.Document;
import dev.suffixd.client.DocumentsOptions;
import dev.suffixd.client.Results;
import dev.suffixd.client.SuffixdClient;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Refuses an output file that the user has most likely named by mistake. */
public final class OverwriteGuard {
  private static final byte[] ARCHIVE_START = "suffixd archive\n".getBytes(US_ASCII);
  private static final byte[] RECORDS_START = "{\"".getBytes(US_ASCII);
  private static final Pattern RECORD_SUFFIX = Pattern.compile(":[^:/]*$");

  private OverwriteGuard() {}

  /** Throws if a document of the version, or of the index's newest, came from the file. */
  public static void checkNoSource(String file, SuffixdClient client, IndexArgument index) {
    if (!isReplaced(file)) {
      return;
    }
    for (String version : Stream.of(index.name, index.bare()).distinct().toList()) {
      try (Results<Document> documents = client.documents(version, DocumentsOptions.DEFAULT)) {
        String previous = "";
        for (Document document : documents) {
          String source = document.source();
          if ((!source.equals(previous) && isSame(source, file))
              || (!source.startsWith("/") && isNamedAfter(document, file))) {
            throw refusal(file, "is a source of the index '" + index.bare() + "'");
          }
          previous = source;
        }
      }
    }
  }

  /**
   * With {@code --source}, only a document name such as {@code a.txt} or {@code a.jsonl:3} shows
   * which file it came from.
   */
  private static boolean isNamedAfter(Document document, String file) {
    return isSame(RECORD_SUFFIX.matcher(document.name()).replaceFirst(""), file);
  }

  /** Throws if the file holds anything but an archive. */
  public static void checkArchive(String file) throws IOException {
    checkStart(file, ARCHIVE_START, "exists and is no archive");
  }

  /** Throws if the file holds anything but records, such as an earlier run has written. */
  public static void checkRecords(String file) throws IOException {
    checkStart(file, RECORDS_START, "exists and holds no JSON Lines");
  }

  /** Throws if the file is not empty and does not start with the expected bytes. */
  public static void checkStart(String file, byte[] expected, String reason) throws IOException {
    if (!isReplaced(file)) {
      return;
    }
    try (InputStream in = Files.newInputStream(Path.of(file))) {
      byte[] start = in.readNBytes(expected.length);
      if (start.length > 0 && !Arrays.equals(start, expected)) {
        throw refusal(file, reason);
      }
    }
  }

  private static boolean isReplaced(String file) {
    return !OutputFile.isStandardOutput(file) && new File(file).isFile();
  }

  /**
   * Tells whether both are the same file, also through symbolic links, hard links and relative
   * paths.
   */
  private static boolean isSame(String source, String file) {
    try {
      return new File(source).isFile() && Files.isSameFile(Path.of(source), Path.of(file));
    } catch (IOException | InvalidPathException noFileHere) {
      return false;
    }
  }

  private static CommandException refusal(String file, String reason) {
    return new CommandException(
        file + " " + reason + "; name another file, or overwrite it with --force");
  }
}
