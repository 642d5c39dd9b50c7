package dev.suffixd.cli.output.parquet;

import java.io.ByteArrayOutputStream;

/** The repetition or definition levels of one page, run-length encoded. */
final class Levels {
  private final ByteArrayOutputStream runs = new ByteArrayOutputStream();
  private final int highest;
  private int level;
  private long length;

  Levels(int highest) {
    this.highest = highest;
  }

  void add(int next) {
    if (next != level) {
      endRun();
      level = next;
    }
    length++;
  }

  /** Writes the levels after their size, and starts a new page. Writes nothing if all must be 0. */
  void moveTo(ByteArrayOutputStream page) {
    endRun();
    if (highest > 0) {
      LittleEndian.write(runs.size(), Integer.BYTES, page);
      page.writeBytes(runs.toByteArray());
    }
    runs.reset();
  }

  private void endRun() {
    if (length > 0) {
      Thrift.varint(length << 1, runs);
      LittleEndian.write(level, highest > 0xFF ? 2 : 1, runs);
      length = 0;
    }
  }
}
