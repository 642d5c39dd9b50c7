package dev.suffixd.cli.output.parquet;

import java.io.ByteArrayOutputStream;

/** Writes numbers in Parquet's byte order. */
final class LittleEndian {
  private LittleEndian() {}

  static void write(long value, int width, ByteArrayOutputStream out) {
    byte[] bytes = new byte[width];
    for (int i = 0; i < width; i++) {
      bytes[i] = (byte) (value >>> (Byte.SIZE * i));
    }
    out.writeBytes(bytes);
  }
}
