package dev.suffixd.app;

import dev.suffixd.rpc.metrics.Log;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A value that is loaded from files, and reloaded whenever one of them changes. */
final class Reloaded<T> implements Supplier<T> {
  private record Stamp(@Nullable Object file, long size, @Nullable FileTime modified) {}

  private record Loaded<T>(List<Stamp> stamps, T value) {}

  private final List<Path> files;
  private final Supplier<T> read;
  private final UnaryOperator<T> fallback;
  private final Log log;
  private volatile Loaded<T> loaded;

  /**
   * Reads the files.
   *
   * @param read throws {@link StartException} if they cannot be used
   * @param fallback maps the previous value to the one that is used while the files are unusable
   */
  Reloaded(List<Path> files, Supplier<T> read, UnaryOperator<T> fallback, Log log) {
    this.files = files;
    this.read = read;
    this.fallback = fallback;
    this.log = log;
    this.loaded = new Loaded<>(stamps(files), read.get());
  }

  @Override
  public T get() {
    Loaded<T> now = loaded;
    return now.stamps().equals(stamps(files)) ? now.value() : reload();
  }

  private synchronized T reload() {
    List<Stamp> stamps = stamps(files);
    if (!stamps.equals(loaded.stamps())) {
      try {
        loaded = new Loaded<>(stamps, read.get());
        log.write(Level.INFO, "reloaded", "file", files.getFirst());
      } catch (StartException e) {
        loaded = new Loaded<>(stamps, fallback.apply(loaded.value()));
        log.write(Level.ERROR, "reload_failed", "message", String.valueOf(e.getMessage()));
      }
    }
    return loaded.value();
  }

  private static List<Stamp> stamps(List<Path> files) {
    return files.stream().map(Reloaded::stamp).toList();
  }

  /**
   * An unreadable file gets a distinct stamp, so that fixing its permissions counts as a change.
   */
  private static Stamp stamp(Path file) {
    try {
      BasicFileAttributes facts = Files.readAttributes(file, BasicFileAttributes.class);
      return new Stamp(
          facts.fileKey(), Files.isReadable(file) ? facts.size() : -1, facts.lastModifiedTime());
    } catch (IOException missing) {
      return new Stamp(null, -1, null);
    }
  }
}
