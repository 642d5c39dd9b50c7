package dev.suffixd.shard.read;

import dev.suffixd.shard.file.CheckedReads;
import dev.suffixd.shard.file.ChunkChecks;
import dev.suffixd.shard.file.Sections;
import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.Opcode;
import java.lang.classfile.constantpool.MemberRefEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.foreign.MemorySegment;
import java.lang.reflect.InvocationTargetException;
import java.util.Set;

/**
 * Loads a second copy of the classes that read a shard. In that copy, every read of a {@link
 * MemorySegment} is a call to {@link CheckedReads}, which first verifies the chunk's checksum.
 *
 * <p>One copy cannot serve both purposes. A check in a hot loop stops the JIT compiler from
 * hoisting bounds checks out of it, even when every chunk has been verified. That makes batches 1.6
 * to 2.3 times slower. With two copies the ordinary readers have no check at all, and a new
 * structure gets its checks without any code of its own.
 */
final class CheckingLoader extends ClassLoader {
  /** The packages whose types both copies share. They read no segment of a shard. */
  private static final Set<String> SHARED =
      Set.of(
          "dev.suffixd.shard",
          "dev.suffixd.shard.documents",
          "dev.suffixd.shard.file",
          "dev.suffixd.shard.index");

  private static final Set<String> READS =
      Set.of("get", "getAtIndex", "copy", "copyFrom", "mismatch", "toArray");
  private static final ClassDesc SEGMENT = ClassDesc.of(MemorySegment.class.getName());
  private static final ClassDesc CHECKED = ClassDesc.of(CheckedReads.class.getName());
  private static final CheckingLoader INSTANCE = new CheckingLoader();

  private CheckingLoader() {
    super("checking", CheckingLoader.class.getClassLoader());
  }

  /** Returns a shard's structures in the copy that checks every read. */
  static Structures open(ChunkChecks checks, long idBase) {
    try {
      return (Structures)
          INSTANCE
              .loadClass(StoredStructures.class.getName())
              .getConstructor(Sections.class, long.class)
              .newInstance(checks.sections(), idBase);
    } catch (InvocationTargetException e) {
      switch (e.getCause()) {
        case RuntimeException failure -> throw failure;
        case Error failure -> throw failure;
        case null, default -> throw new IllegalStateException(e);
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the checking readers cannot be loaded", e);
    }
  }

  /** Tells whether a class has a second copy. */
  static boolean copies(String name) {
    return (name.startsWith("dev.suffixd.shard.") || name.startsWith("dev.suffixd.succinct."))
        && !SHARED.contains(name.substring(0, name.lastIndexOf('.')))
        && !name.equals(Structures.class.getName());
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!copies(name)) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : findClass(name);
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] checking = withChecks(in.readAllBytes());
      return defineClass(name, checking, 0, checking.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  /** Returns a class file in which {@link CheckedReads} makes the reads. */
  static byte[] withChecks(byte[] classFile) {
    ClassModel model = ClassFile.of().parse(classFile);
    for (PoolEntry entry : model.constantPool()) {
      if (entry instanceof MemberRefEntry method && isRead(method)) {
        return ClassFile.of()
            .transformClass(model, ClassTransform.transformingMethodBodies(CheckingLoader::check));
      }
    }
    return classFile;
  }

  private static void check(CodeBuilder out, CodeElement element) {
    if (element instanceof InvokeInstruction call && isRead(call.method())) {
      MethodTypeDesc type = call.typeSymbol();
      out.invokestatic(
          CHECKED,
          call.name().stringValue(),
          call.opcode() == Opcode.INVOKESTATIC ? type : type.insertParameterTypes(0, SEGMENT));
    } else {
      out.with(element);
    }
  }

  private static boolean isRead(MemberRefEntry method) {
    return method.owner().matches(SEGMENT) && READS.contains(method.name().stringValue());
  }
}
