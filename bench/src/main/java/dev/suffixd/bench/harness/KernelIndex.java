package dev.suffixd.bench.harness;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * One program's index of the kernel tree, which is built once for all suites.
 *
 * @param buildSeconds empty if an earlier run built it
 */
public record KernelIndex(Path folder, OptionalDouble buildSeconds) {
  /** Gives the command that indexes a tree into an empty folder. */
  @FunctionalInterface
  public interface Indexer {
    Command command(Path tree, Path folder);
  }

  /** Returns the index of this name, and builds it if there is none. */
  public static KernelIndex of(Setup setup, String name, Indexer indexer) throws IOException {
    Path folder = setup.indexes().resolve(setup.quick() ? name + "-quick" : name);
    // In the scratch folder, so that no later run reports it.
    Path seconds = setup.scratch().resolve(name + ".seconds");
    if (!Files.exists(folder)) {
      System.err.println("Indexing " + setup.kernelTree() + " with " + name);
      loadIntoPageCache(setup.kernelTree());
      // The rename comes last, so that an interrupted run leaves nothing to reuse.
      Path partial = Files.createTempDirectory(Files.createDirectories(setup.indexes()), "partial");
      Command build = indexer.command(setup.kernelTree(), partial);
      double millis = Timed.program(build.words(), build.worstStatus()).millis();
      Files.writeString(seconds, Double.toString(millis / 1e3));
      Files.move(partial, folder);
    }
    return new KernelIndex(
        folder,
        Files.exists(seconds)
            ? OptionalDouble.of(Double.parseDouble(Files.readString(seconds)))
            : OptionalDouble.empty());
  }

  private static void loadIntoPageCache(Path tree) throws IOException {
    try (Stream<Path> all = Files.walk(tree)) {
      for (Path file :
          all.filter(path -> Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)).toList()) {
        try (InputStream in = Files.newInputStream(file)) {
          in.transferTo(OutputStream.nullOutputStream());
        }
      }
    }
  }
}
