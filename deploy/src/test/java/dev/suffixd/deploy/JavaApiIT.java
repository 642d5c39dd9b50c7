package dev.suffixd.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.testing.Released;
import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the public Java API to that of every release. The stubs are held by their protos. */
class JavaApiIT {
  private static final String FILE = "java-api.jar";
  private static final List<String> MODULES = List.of("succinct", "client");
  private static final String CLASS =
      "dev/suffixd/(" + String.join("|", MODULES) + ")/[^/]+\\.class";

  @TempDir static Path folder;

  private static Path current;

  @BeforeAll
  static void gather() throws IOException {
    Path lib = Installation.unpack(folder).resolve("lib");
    for (String module : MODULES) {
      Released.unpack(
          lib.resolve("suffixd-" + module + "-" + Installation.VERSION + ".jar"),
          folder.resolve("classes"));
    }
    current = jar("current.jar", _ -> true);
    Optional<Path> next = Released.next(FILE);
    if (next.isPresent()) {
      Files.copy(current, next.get());
    }
  }

  private static Path jar(String name, Predicate<String> wanted) throws IOException {
    Released.pack(
        folder.resolve("classes"), wanted.and(file -> file.matches(CLASS)), folder.resolve(name));
    return folder.resolve(name);
  }

  /** Returns what would keep a program from compiling or from running. */
  private static String breaks(Path old, Path changed) {
    Options options = Options.newDefault();
    options.setAccessModifier(AccessModifier.PROTECTED);
    options.addExcludeFromArgument(Optional.of("@dev.suffixd.succinct.Internal"), false);
    options.setIgnoreMissingClasses(true);
    options.setOutputOnlyModifications(true);
    List<JApiClass> broken =
        new JarArchiveComparator(JarArchiveComparatorOptions.of(options))
                .compare(
                    new JApiCmpArchive(old.toFile(), "old"),
                    new JApiCmpArchive(changed.toFile(), "new"))
                .stream()
                .filter(type -> !type.isBinaryCompatible() || !type.isSourceCompatible())
                .collect(Collectors.toList());
    return broken.isEmpty() ? "" : new StdoutOutputGenerator(options, broken).generate();
  }

  @Test
  void noReleasedClassOrMemberIsBroken() throws IOException {
    assertThat(Released.all(FILE))
        .isNotEmpty()
        .allSatisfy(release -> assertThat(breaks(release, current)).isEmpty());
  }

  @Test
  void onlyWhatIsInternalMayGo() throws IOException {
    assertThat(breaks(current, jar("a.jar", file -> !file.endsWith("/Utf8Offsets.class"))))
        .contains("Utf8Offsets");
    assertThat(breaks(current, jar("b.jar", file -> !file.endsWith("/Niceness.class")))).isEmpty();
  }
}
