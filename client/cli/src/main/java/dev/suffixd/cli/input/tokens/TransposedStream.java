package dev.suffixd.cli.input.tokens;

import dev.suffixd.cli.input.stream.BlockStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** Gives, row by row, a matrix that a file stores column by column. It holds one tile at a time. */
final class TransposedStream extends BlockStream {
  private static final int TILE_BYTES = 1 << 22;

  private final FileChannel file;
  private final int width;
  private final long rows;
  private final long columns;
  private final ByteBuffer tile;
  private long row;
  private long column;

  /** Takes a matrix, not empty, of values of {@code width} bytes. */
  TransposedStream(FileChannel file, int width, long rows, long columns) {
    this.file = file;
    this.width = width;
    this.rows = rows;
    this.columns = columns;
    this.tile = ByteBuffer.allocate((int) Math.min(TILE_BYTES, rows * columns * width)).limit(0);
  }

  @Override
  public int readBlock(byte[] into, int offset, int length) throws IOException {
    if (!tile.hasRemaining()) {
      if (row == rows) {
        return -1;
      }
      loadTile();
    }
    int count = Math.min(length, tile.remaining());
    tile.get(into, offset, count);
    return count;
  }

  /** A tile is some whole rows, or a part of one that is too long. */
  private void loadTile() throws IOException {
    int room = tile.capacity() / width;
    int high = Math.clamp(room / columns, 1, (int) Math.min(rows - row, room));
    int wide = (int) Math.min(columns - column, room);
    ByteBuffer strip = ByteBuffer.allocate(high * width);
    for (int c = 0; c < wide; c++) {
      long start = ((column + c) * rows + row) * width;
      strip.clear();
      while (strip.hasRemaining()) {
        if (file.read(strip, start + strip.position()) < 0) {
          throw new EOFException();
        }
      }
      for (int r = 0; r < high; r++) {
        System.arraycopy(strip.array(), r * width, tile.array(), (r * wide + c) * width, width);
      }
    }
    tile.clear().limit(high * wide * width);
    column = (column + wide) % columns;
    row += column == 0 ? high : 0;
  }
}
