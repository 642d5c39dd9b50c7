package dev.suffixd.succinct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/** What can happen to a structure's bytes between building and opening. */
final class Stored {
  private Stored() {}

  /** Writes the bytes to a file, between others and at an odd offset, and maps it read-only. */
  static MemorySegment mapped(MemorySegment segment, Path folder, Arena arena) throws IOException {
    byte[] bytes = new byte[(int) segment.byteSize() + 100];
    MemorySegment.ofArray(bytes).fill((byte) -1).asSlice(3).copyFrom(segment);
    Path file = Files.write(Files.createTempFile(folder, "", ""), bytes);
    try (FileChannel channel = FileChannel.open(file)) {
      return channel.map(FileChannel.MapMode.READ_ONLY, 0, bytes.length, arena).asSlice(3);
    }
  }

  /** Checks that other bytes, and a part of the right ones, are refused by the structure's name. */
  static void assertRefusesOthers(
      MemorySegment segment, Class<?> kind, Consumer<MemorySegment> open) {
    String name = kind.getSimpleName();
    for (int size : new int[] {0, 1000}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> open.accept(MemorySegment.ofArray(new byte[size])))
          .withMessage("the segment does not start with a stored " + name);
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> open.accept(segment.asSlice(0, segment.byteSize() - 1)))
        .withMessageContaining(name + " is cut short");
  }

  /** Uses copies with changed bytes. Each use must end, or throw one of the two stated types. */
  static void assertSurvivesDamage(
      MemorySegment segment, RandomGenerator random, Consumer<MemorySegment> use) {
    int refused = 0;
    for (int round = 0; round < 300; round++) {
      byte[] bytes = segment.toArray(ValueLayout.JAVA_BYTE);
      for (int i = 0; i <= round % 8; i++) {
        bytes[random.nextInt(round % 3 == 0 ? 64 : bytes.length)] = (byte) random.nextInt();
      }
      try {
        use.accept(MemorySegment.ofArray(bytes));
      } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(1, 299);
  }
}
