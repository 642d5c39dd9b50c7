package dev.suffixd.shard.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.shard.file.CheckedReads;
import dev.suffixd.succinct.PackedArray;
import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.constantpool.MemberRefEntry;
import java.lang.classfile.constantpool.MethodHandleEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodType;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Shows from the bytecode that the checking copy has no way to read a segment unchecked. */
class CheckingLoaderTest {
  private static final ClassDesc SEGMENT = ClassDesc.of(MemorySegment.class.getName());

  /** These take a segment, and read nothing from a shard's. */
  private static final Set<String> HARMLESS =
      Set.of(
          "MemorySegment.asSlice",
          "MemorySegment.byteSize",
          "MemorySegment.fill",
          "MemorySegment.ofArray",
          "MemorySegment.set",
          "MemorySegment.setAtIndex",
          "SectionWriter.add",
          "SegmentAllocator.prefixAllocator");

  private static final Map<String, byte[]> CLASSES = new TreeMap<>();

  @BeforeAll
  static void readClasses() throws Exception {
    for (Class<?> member : List.of(Shard.class, PackedArray.class)) {
      Path home = Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI());
      try (FileSystem jar = Files.isDirectory(home) ? null : FileSystems.newFileSystem(home)) {
        readClasses(jar == null ? home : jar.getPath("/"));
      }
    }
    assertThat(CLASSES).containsKeys(Shard.class.getName(), PackedArray.class.getName());
  }

  private static void readClasses(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".class")).toList()) {
        byte[] bytes = Files.readAllBytes(file);
        CLASSES.put(name(ClassFile.of().parse(bytes).thisClass().asInternalName()), bytes);
      }
    }
  }

  private static String name(String internal) {
    return internal.replace('/', '.');
  }

  /** Returns the methods that a class calls or makes a reference to. */
  private static List<MemberRefEntry> calls(byte[] bytes) {
    ClassModel model = ClassFile.of().parse(bytes);
    List<MemberRefEntry> calls = new ArrayList<>();
    model.methods().stream()
        .flatMap(method -> method.code().stream())
        .flatMap(code -> code.elementStream())
        .filter(InvokeInstruction.class::isInstance)
        .forEach(call -> calls.add(((InvokeInstruction) call).method()));
    for (PoolEntry entry : model.constantPool()) {
      if (entry instanceof MethodHandleEntry handle
          && handle.reference().type().stringValue().startsWith("(")) {
        calls.add(handle.reference());
      }
    }
    return calls;
  }

  @Test
  void aSegmentLeavesTheCopyOnlyThroughACheckedRead() throws NoSuchMethodException {
    Set<String> others = new TreeSet<>();
    int checked = 0;
    for (var each : CLASSES.entrySet()) {
      if (!CheckingLoader.copies(each.getKey()) || isNeverARead(each.getKey())) {
        continue;
      }
      for (MemberRefEntry call : calls(CheckingLoader.withChecks(each.getValue()))) {
        String owner = name(call.owner().asInternalName());
        String method = call.name().stringValue();
        String type = call.type().stringValue();
        if (owner.equals(CheckedReads.class.getName())) {
          MethodType wanted = MethodType.fromMethodDescriptorString(type, null);
          assertThat(CheckedReads.class.getMethod(method, wanted.parameterArray()).getReturnType())
              .isEqualTo(wanted.returnType());
          checked++;
        } else if (!CheckingLoader.copies(owner)
            && (call.owner().matches(SEGMENT)
                || MethodTypeDesc.ofDescriptor(type).parameterList().contains(SEGMENT))) {
          others.add(owner.substring(owner.lastIndexOf('.') + 1) + "." + method);
        }
      }
    }
    assertThat(checked).isGreaterThan(100);
    assertThat(others).isSubsetOf(HARMLESS);
  }

  /** The readers use none of these packages. */
  private static boolean isNeverARead(String name) {
    return Stream.of("build", "check", "esa")
        .anyMatch(part -> name.startsWith("dev.suffixd.shard." + part + "."));
  }

  @Test
  void noSharedSignatureNamesACopiedClass() {
    CLASSES.forEach((name, bytes) -> {
      if (name.startsWith("dev.suffixd.shard.") && !CheckingLoader.copies(name)) {
        assertThat(ClassFile.of().parse(bytes).methods())
            .as(name)
            .filteredOn(method -> !method.methodName().stringValue().startsWith("lambda$"))
            .flatMap(method -> {
              List<ClassDesc> types = new ArrayList<>(method.methodTypeSymbol().parameterList());
              types.add(method.methodTypeSymbol().returnType());
              return types;
            })
            .noneMatch(type ->
                type.isClassOrInterface()
                    && CheckingLoader.copies(type.packageName() + "." + type.displayName()));
      }
    });
  }
}
