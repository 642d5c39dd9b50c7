package dev.suffixd.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.catalog.Catalog;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.system.PrivateFiles;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The file that tells commands which server has a data folder open. It holds a {@link
 * ServerAddress}, one field per line, and then the lines of any {@link LauncherPort}. The server
 * holds a lock on the file, so a file that a killed server left behind is ignored.
 */
final class AddressFile implements AutoCloseable {
  private static final String NAME = "server.address";

  /**
   * The addresses that this process has written. Check here before opening a file: closing any
   * channel of a file drops all of the process's locks on it.
   */
  private static final Map<Path, ServerAddress> OWN = new HashMap<>();

  private final Path file;
  private final FileChannel locked;

  private AddressFile(Path file, FileChannel locked) {
    this.file = file;
    this.locked = locked;
  }

  /**
   * Writes the address file, readable only by this user. The caller must be the folder's writer.
   */
  static AddressFile write(
      Path folder, Catalog catalog, ServerAddress address, List<String> forLaunchers) {
    try {
      return catalog.withReserve(() -> {
        try {
          return writeFile(folder.toRealPath().resolve(NAME), address, forLaunchers);
        } catch (IOException e) {
          throw DatabaseException.of("write to " + folder, e);
        }
      });
    } catch (DatabaseException e) {
      throw new StartException(String.valueOf(e.getMessage()), e);
    }
  }

  private static AddressFile writeFile(Path file, ServerAddress address, List<String> forLaunchers)
      throws IOException {
    Path partial = file.resolveSibling(NAME + ".partial");
    Files.deleteIfExists(partial);
    PrivateFiles.create(partial).close();
    List<String> forClients =
        List.of(
            address.host(), Integer.toString(address.port()), address.id(), address.announced());
    Files.write(partial, Stream.concat(forClients.stream(), forLaunchers.stream()).toList());
    FileChannel locked = FileChannel.open(partial, StandardOpenOption.WRITE);
    synchronized (OWN) {
      try {
        locked.lock();
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException e) {
        locked.close();
        throw e;
      }
      OWN.put(file, address);
    }
    return new AddressFile(file, locked);
  }

  /** Returns the address of the server that runs on a folder, if one does. */
  static Optional<ServerAddress> read(Path folder) {
    if (!Files.exists(folder.resolve(NAME))) {
      return Optional.empty();
    }
    synchronized (OWN) {
      try {
        Path file = folder.toRealPath().resolve(NAME);
        return OWN.containsKey(file) ? Optional.of(OWN.get(file)) : readIfLocked(file);
      } catch (NoSuchFileException e) {
        return Optional.empty();
      } catch (IOException | NumberFormatException | NoSuchElementException e) {
        throw new StartException(
            "cannot read "
                + folder.resolve(NAME)
                + " ("
                + e
                + "); name the server with --server, or restart it",
            e);
      }
    }
  }

  private static Optional<ServerAddress> readIfLocked(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      if (channel.tryLock(0, Long.MAX_VALUE, true) != null) {
        return Optional.empty();
      }
      Iterator<String> lines =
          new String(Channels.newInputStream(channel).readAllBytes(), UTF_8).lines().iterator();
      return Optional.of(
          new ServerAddress(
              lines.next(), Integer.parseInt(lines.next()), lines.next(), lines.next()));
    }
  }

  @Override
  public void close() throws IOException {
    synchronized (OWN) {
      try (locked) {
        OWN.remove(file);
        Files.deleteIfExists(file);
      }
    }
  }
}
