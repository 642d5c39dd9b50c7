package dev.suffixd.catalog.upkeep;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.store.DataFolder;
import dev.suffixd.catalog.system.PrivateFiles;
import dev.suffixd.catalog.write.Builds;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardSize;
import dev.suffixd.shard.build.ShardBuilder;
import dev.suffixd.shard.check.AnswerComparison;
import dev.suffixd.shard.check.SectionComparison;
import dev.suffixd.shard.documents.DocumentSet;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.file.ChunkChecks.Budget;
import dev.suffixd.shard.read.Codecs;
import dev.suffixd.shard.read.DocumentReader;
import dev.suffixd.shard.read.Shard;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.UUID;

/** Builds a shard again from its own documents, trusting none of its other structures. */
public record Rebuild(Builds builds, DataFolder folder) {
  /** Gives a sink some documents, and throws if one has a symbol that its alphabet does not. */
  public static Shard copyChecked(Shard shard, DocumentSet documents, DocumentReader.Sink sink) {
    return Rewrite.copy(
        shard, documents, (document, symbols) -> sink.add(document, inAlphabet(symbols, shard)));
  }

  /**
   * Throws unless a shard gives the same answers as a rebuilt one. Progress is reported in symbols.
   */
  void check(Shard shard, long bytes, Monitor monitor) {
    DocumentTable table = shard.documents();
    ShardSize size = shard.size();
    Builds.Job job =
        new Builds.Job(
            size,
            0,
            table.id(0),
            table.id(table.count() - 1),
            sink -> copyChecked(shard, DocumentSet.all(table), sink));
    Monitor waiting = _ -> monitor.worked(0);
    if (!builds.build(job, Codecs.currentLike(shard), monitor, built -> hasSections(shard, built))
        && !hasAnswers(shard, job, folder.scratchFile(bytes), waiting)) {
      throw shard.damaged("holds an index that does not fit its text");
    }
  }

  private static boolean hasSections(Shard shard, ShardBuilder built) {
    SectionComparison sections = new SectionComparison(shard);
    try {
      built.write(sections);
    } catch (IOException e) {
      throw DatabaseException.of("compare a shard with a new one", e);
    }
    return sections.isEqual();
  }

  private boolean hasAnswers(Shard shard, Builds.Job job, Path scratch, Monitor monitor) {
    try (Shard rebuilt =
        builds.build(
            job, Codecs.current(shard.format()), monitor, built -> map(built, job, scratch))) {
      return AnswerComparison.agree(shard, rebuilt, monitor);
    }
  }

  /** Writes and maps a built shard. The file is unlinked once it is mapped. */
  private static Shard map(ShardBuilder built, Builds.Job job, Path scratch) {
    UUID id = UUID.randomUUID();
    try {
      try (FileChannel out = PrivateFiles.open(scratch, CREATE_NEW, WRITE)) {
        built.write(out, id);
        return Shard.open(scratch, id, job.firstId(), _ -> Budget.NONE);
      } finally {
        Files.deleteIfExists(scratch);
      }
    } catch (IOException e) {
      throw DatabaseException.of("write a shard to compare with, " + scratch, e);
    }
  }

  private static InputStream inAlphabet(InputStream symbols, Shard shard) {
    return new FilterInputStream(symbols) {
      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = super.read(into, offset, length);
        byte[] stored = Arrays.copyOfRange(into, offset, offset + Math.max(0, count));
        if (shard.format().alphabet().normalize(stored) >= 0
            || !Arrays.equals(stored, 0, stored.length, into, offset, offset + stored.length)) {
          throw shard.damaged("holds a symbol outside its alphabet");
        }
        return count;
      }
    };
  }
}
