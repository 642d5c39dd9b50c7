package dev.suffixd.bench.harness;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.suffixd.shard.Alphabet;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPInputStream;

/** The genomes and reads that suites compare. */
public final class Genomes {
  private static final int READ_LENGTH = 150;
  private static final int MOST_CHANGES = 3;

  private Genomes() {}

  /** Returns a genome as plain FASTA. MUMmer reads no gzip, so neither side gets it. */
  public static Path unpack(Setup setup, String genome) throws IOException {
    Path plain = setup.newFolder().resolve(genome + ".fasta");
    Path packed = setup.corpora().resolve("genomes").resolve(genome + ".fasta.gz");
    try (InputStream in = new GZIPInputStream(Files.newInputStream(packed))) {
      Files.copy(in, plain);
    }
    return plain;
  }

  /** Returns FASTQ reads from both strands of a genome of one sequence, the same in every run. */
  public static Path reads(Setup setup, String genome, int count) throws IOException {
    List<String> lines = Files.readAllLines(unpack(setup, genome));
    byte[] forward = String.join("", lines.subList(1, lines.size())).getBytes(US_ASCII);
    byte[][] strands = {forward, Alphabet.reverseComplement(forward)};
    Random random = new Random(1);
    Path file = setup.newFolder().resolve("reads.fq");
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int i = 0; i < count; i++) {
        int start = random.nextInt(forward.length - READ_LENGTH);
        byte[] read = Arrays.copyOfRange(strands[random.nextInt(2)], start, start + READ_LENGTH);
        for (int changes = random.nextInt(MOST_CHANGES + 1); changes > 0; changes--) {
          read[random.nextInt(READ_LENGTH)] = (byte) "ACGT".charAt(random.nextInt(4));
        }
        out.write(
            "@r"
                + i
                + "\n"
                + new String(read, US_ASCII)
                + "\n+\n"
                + "I".repeat(READ_LENGTH)
                + "\n");
      }
    }
    return file;
  }
}
