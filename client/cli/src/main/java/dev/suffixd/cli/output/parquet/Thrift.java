package dev.suffixd.cli.output.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;

/** A struct in Thrift's compact protocol. Fields must be added in the order of their ids. */
final class Thrift {
  private static final int TRUE = 1;
  private static final int FALSE = 2;
  private static final int BYTE = 3;
  private static final int I32 = 5;
  private static final int I64 = 6;
  private static final int BINARY = 8;
  private static final int LIST = 9;
  private static final int STRUCT = 12;
  private static final int LONG_FORM = 15;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private int lastId;

  Thrift bool(int id, boolean value) {
    field(id, value ? TRUE : FALSE);
    return this;
  }

  Thrift i8(int id, int value) {
    field(id, BYTE);
    out.write(value);
    return this;
  }

  Thrift i32(int id, int value) {
    field(id, I32);
    signed(value);
    return this;
  }

  Thrift i64(int id, long value) {
    field(id, I64);
    signed(value);
    return this;
  }

  Thrift string(int id, String value) {
    field(id, BINARY);
    binary(value);
    return this;
  }

  Thrift struct(int id, Thrift value) {
    field(id, STRUCT);
    out.writeBytes(value.toBytes());
    return this;
  }

  Thrift i32s(int id, List<Integer> values) {
    list(id, I32, values.size());
    values.forEach(this::signed);
    return this;
  }

  Thrift strings(int id, List<String> values) {
    list(id, BINARY, values.size());
    values.forEach(this::binary);
    return this;
  }

  Thrift structs(int id, List<Thrift> values) {
    list(id, STRUCT, values.size());
    values.forEach(value -> out.writeBytes(value.toBytes()));
    return this;
  }

  /** Returns the fields, and the zero that ends a struct. */
  byte[] toBytes() {
    return Arrays.copyOf(out.toByteArray(), out.size() + 1);
  }

  /** Writes an unsigned number, seven bits a byte. */
  static void varint(long value, ByteArrayOutputStream out) {
    long rest = value;
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      out.write((int) (rest & 0x7F) | 0x80);
    }
    out.write((int) rest);
  }

  /** Parquet's ids are never more than 15 apart, so the header takes one byte. */
  private void field(int id, int type) {
    out.write((id - lastId) << 4 | type);
    lastId = id;
  }

  private void list(int id, int type, int size) {
    field(id, LIST);
    out.write(Math.min(size, LONG_FORM) << 4 | type);
    if (size >= LONG_FORM) {
      varint(size, out);
    }
  }

  private void signed(long value) {
    varint((value << 1) ^ (value >> 63), out);
  }

  private void binary(String value) {
    byte[] bytes = value.getBytes(UTF_8);
    varint(bytes.length, out);
    out.writeBytes(bytes);
  }
}
