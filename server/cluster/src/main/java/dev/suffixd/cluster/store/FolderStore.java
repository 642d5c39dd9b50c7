package dev.suffixd.cluster.store;

import static java.util.Objects.requireNonNull;

import com.google.common.io.ByteStreams;
import dev.suffixd.catalog.system.PrivateFiles;
import dev.suffixd.shard.file.FileParts;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.SortedMap;
import java.util.TreeMap;

/** A deep store in a folder, whose files only their owner can read. */
record FolderStore(Path root) implements DeepStore {
  /** Ends the name of a file while it is written. */
  static final String PARTIAL = ".partial";

  private interface Filler {
    void fill(OutputStream out) throws IOException;
  }

  @Override
  public void put(String name, Path file) throws IOException {
    write(name, out -> Files.copy(file, out));
  }

  @Override
  public void put(String name, byte[] bytes) throws IOException {
    write(name, out -> out.write(bytes));
  }

  private void write(String name, Filler filler) throws IOException {
    Path file = root.resolve(name);
    Path folder = requireNonNull(file.getParent());
    create(folder);
    // Release 0.1.0 made folders that anyone could list.
    PrivateFiles.restrict(folder);
    Path partial = file.resolveSibling(file.getFileName() + PARTIAL);
    try {
      try (FileChannel out = PrivateFiles.create(partial)) {
        filler.fill(Channels.newOutputStream(out));
        PrivateFiles.makeReadOnly(partial);
        out.force(true);
      }
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
      sync(folder);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private static void create(Path folder) throws IOException {
    Path parent = folder.getParent();
    if (parent != null && !Files.isDirectory(folder)) {
      create(parent);
      PrivateFiles.createFolders(folder);
      sync(parent);
    }
  }

  private static void sync(Path folder) throws IOException {
    try (FileChannel channel = FileChannel.open(folder)) {
      channel.force(true);
    }
  }

  @Override
  public InputStream read(String name) throws IOException {
    return Files.newInputStream(inFolder(root.resolve(name)));
  }

  @Override
  public FileParts parts(String name) {
    return parts(root.resolve(name));
  }

  /** Returns what reads parts of a local file. */
  static FileParts parts(Path file) {
    return new FileParts() {
      @Override
      public long size() throws IOException {
        return Files.size(inFolder(file));
      }

      @Override
      public InputStream read(long offset, long length) throws IOException {
        return ByteStreams.limit(
            Channels.newInputStream(FileChannel.open(file).position(offset)), length);
      }
    };
  }

  /** The JDK calls a file missing also if its folder is no folder, which is the store's fault. */
  private static Path inFolder(Path file) throws IOException {
    Path folder = requireNonNull(file.getParent());
    if (Files.isRegularFile(folder)) {
      throw new IOException(folder + " is not a folder");
    }
    return file;
  }

  @Override
  public SortedMap<String, Instant> list(String folder) throws IOException {
    SortedMap<String, Instant> files = new TreeMap<>();
    if (Files.notExists(root.resolve(folder))) {
      return files;
    }
    try (DirectoryStream<Path> all = Files.newDirectoryStream(root.resolve(folder))) {
      for (Path file : all) {
        // A file that has just gone has the time 0.
        long written = file.toFile().lastModified();
        if (written > 0) {
          files.put(folder + "/" + file.getFileName(), Instant.ofEpochMilli(written));
        }
      }
    }
    return files;
  }

  @Override
  public void delete(String name) throws IOException {
    Path file = root.resolve(name);
    if (Files.deleteIfExists(file)) {
      sync(requireNonNull(file.getParent()));
    }
  }

  @Override
  public void close() {}

  @Override
  public String toString() {
    return root.toString();
  }
}
