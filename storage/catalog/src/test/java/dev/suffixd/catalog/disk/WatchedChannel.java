package dev.suffixd.catalog.disk;

import dev.suffixd.catalog.disk.Disk.Change;
import dev.suffixd.catalog.disk.Disk.Kind;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** A real channel whose writes and syncs go through a {@link Disk}. */
final class WatchedChannel extends FileChannel {
  private final FileChannel real;
  private final Path path;
  private final Disk disk;

  WatchedChannel(FileChannel real, Path path, Disk disk) {
    this.real = real;
    this.path = path;
    this.disk = disk;
  }

  private <T> T change(Kind kind, Disk.Action<T> action) throws IOException {
    return disk.change(new Change(kind, path, path), action);
  }

  /** The disk decides what a sync keeps, so the real one is not needed. */
  @Override
  public void force(boolean metadata) throws IOException {
    change(Files.isDirectory(path) ? Kind.SYNC_FOLDER : Kind.SYNC_FILE, () -> true);
  }

  @Override
  public int write(ByteBuffer from) throws IOException {
    return change(Kind.WRITE, () -> real.write(from));
  }

  @Override
  public int write(ByteBuffer from, long at) throws IOException {
    return change(Kind.WRITE, () -> real.write(from, at));
  }

  @Override
  public long write(ByteBuffer[] from, int offset, int length) throws IOException {
    return change(Kind.WRITE, () -> real.write(from, offset, length));
  }

  @Override
  public int read(ByteBuffer into) throws IOException {
    return real.read(into);
  }

  @Override
  public int read(ByteBuffer into, long at) throws IOException {
    return real.read(into, at);
  }

  @Override
  public long read(ByteBuffer[] into, int offset, int length) throws IOException {
    return real.read(into, offset, length);
  }

  @Override
  public long position() throws IOException {
    return real.position();
  }

  @Override
  public FileChannel position(long at) throws IOException {
    real.position(at);
    return this;
  }

  @Override
  public long size() throws IOException {
    return real.size();
  }

  @Override
  public FileChannel truncate(long size) {
    throw new UnsupportedOperationException();
  }

  @Override
  public long transferTo(long at, long count, WritableByteChannel to) throws IOException {
    return real.transferTo(at, count, to);
  }

  @Override
  public long transferFrom(ReadableByteChannel from, long at, long count) {
    throw new UnsupportedOperationException();
  }

  @Override
  public MappedByteBuffer map(MapMode mode, long at, long size) {
    throw new UnsupportedOperationException();
  }

  @Override
  public MemorySegment map(MapMode mode, long at, long size, Arena arena) throws IOException {
    return real.map(mode, at, size, arena);
  }

  @Override
  public FileLock lock(long at, long size, boolean shared) throws IOException {
    return real.lock(at, size, shared);
  }

  @Override
  public FileLock tryLock(long at, long size, boolean shared) throws IOException {
    return real.tryLock(at, size, shared);
  }

  @Override
  protected void implCloseChannel() throws IOException {
    real.close();
  }
}
