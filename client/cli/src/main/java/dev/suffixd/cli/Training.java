package dev.suffixd.cli;

import dev.suffixd.app.Server;
import dev.suffixd.app.ServerOptions;
import dev.suffixd.app.Settings;
import dev.suffixd.cli.command.Commands;
import dev.suffixd.cli.command.shell.Host;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Runs the usual commands once, with and without a server. The launcher has the JVM record the
 * classes that this loads and the profiles of its hot methods, so that later starts skip both. The
 * inputs are large enough for those profiles to be like a real job's.
 */
public final class Training {
  private static final int GENOME = 1_500_000;
  private static final int READS = 30_000;
  private static final int READ_LENGTH = 150;
  private static final int FILES = 100;

  private Training() {}

  /** Takes an empty folder to work in. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    Path data = folder.resolve("data");
    String text = Files.writeString(folder.resolve("a.txt"), "one needle\n").toString();
    String records =
        Files.writeString(folder.resolve("b.jsonl"), "{\"text\":\"needle\",\"k\":1}\n").toString();
    Host host =
        new Host(
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            OutputStream.nullOutputStream(),
            true,
            false,
            Map.of("SUFFIXD_DATA", data.toString()),
            "suffixd");
    run(host, "--help");
    run(host, "add", "docs", text);
    run(host, "count", "docs", "needle");
    run(host, "locate", "docs", "needle", "--include", "*.txt");
    run(host, "documents", "docs", "--json");
    run(host, "extract", "docs", text);
    run(host, "info", "docs");
    compareGenomes(host, folder);
    searchTexts(host, Files.createDirectory(folder.resolve("texts")));
    try (Server server = Server.start(Settings.of(data), ServerOptions.on("127.0.0.1:0"))) {
      run(host, "add", "docs", records);
      run(host, "indexes");
      run(host, "locate", "docs", "needle", "--json", "--server", server.address());
    }
  }

  private static void compareGenomes(Host host, Path folder) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    String unique = letters(random, "ACGT", GENOME);
    String genome = unique + changed(random, unique.substring(0, GENOME / 20));
    StringBuilder reads = new StringBuilder();
    for (int i = 0; i < READS; i++) {
      int start = random.nextInt(genome.length() - READ_LENGTH);
      reads.append("@r").append(i).append('\n');
      reads.append(changed(random, genome.substring(start, start + READ_LENGTH)));
      reads.append("\n+\n").repeat('I', READ_LENGTH).append('\n');
    }
    String fastq = Files.writeString(folder.resolve("reads.fq"), reads).toString();
    String other = fasta(folder.resolve("other.fa"), changed(random, genome));
    run(host, "add", "genome", fasta(folder.resolve("genome.fa"), genome));
    run(host, "match", "genome", other, "--kind", "mum", "--output", "mummer");
    run(host, "match", "genome", fastq, "--occurrences", "20");
    run(host, "locate", "genome", "GATTACA");
  }

  private static void searchTexts(Host host, Path folder) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    List<String> words =
        Stream.generate(() -> letters(random, "etaoinshrdlucmfw_(;", random.nextInt(1, 9)))
            .limit(2_000)
            .toList();
    for (int file = 0; file < FILES; file++) {
      StringBuilder text = new StringBuilder("needle");
      for (int i = 0; i < 1_500; i++) {
        text.append(i % 9 == 0 ? '\n' : ' ')
            .append(words.get(random.nextInt(1 + random.nextInt(words.size()))));
      }
      Files.writeString(folder.resolve(file + ".txt"), text);
    }
    run(host, "add", "texts", folder.toString(), "--no-ignore");
    run(host, "locate", "texts", "needle", "et", "-C", "1");
    run(host, "locate", "texts", "-i", "--regex", "ne+dle|[a-e]{3}");
  }

  private static String letters(SplittableRandom random, String alphabet, int length) {
    char[] letters = new char[length];
    for (int i = 0; i < length; i++) {
      letters[i] = alphabet.charAt(random.nextInt(alphabet.length()));
    }
    return new String(letters);
  }

  /** Changes about one base in a hundred. */
  private static String changed(SplittableRandom random, String bases) {
    char[] letters = bases.toCharArray();
    for (int i = random.nextInt(150); i < letters.length; i += random.nextInt(1, 150)) {
      letters[i] = "ACGT".charAt(random.nextInt(4));
    }
    return new String(letters);
  }

  private static String fasta(Path file, String bases) throws IOException {
    return Files.writeString(file, ">chr one\n" + bases.replaceAll(".{1,70}", "$0\n")).toString();
  }

  private static void run(Host host, String... arguments) {
    if (Commands.run(host, arguments) != 0) {
      throw new IllegalStateException("'" + String.join(" ", arguments) + "' failed");
    }
  }
}
