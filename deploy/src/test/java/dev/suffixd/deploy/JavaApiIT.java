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
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compares the public classes of the Java SDK and the succinct library with every release. */
class JavaApiIT {
  private static final String FILE = "java-api.jar";
  private static final List<String> MODULES = List.of("succinct", "client");
  private static final String CLASS =
      "dev/suffixd/(" + String.join("|", MODULES) + ")/[^/]+\\.class";

  /**
   * Records that programs receive, and never construct. They may gain components, which changes a
   * constructor.
   */
  private static final Pattern RESULT =
      Pattern.compile(
          "dev\\.suffixd\\.(succinct\\.(MatrixMinima\\$Cell|MaximumSums\\$Run)|client\\.("
              + "Arrival|ClusterInfo|ClusterNode|ClusterShard|Context|Counts|Damage|Document|"
              + "Duplicate|Factor|Group|Group\\$Count|Keys|IndexDetails|IndexInfo|IndexSettings|Match|MatchOccurrence|MatchedQuery|Mined|"
              + "NextSymbol|NextSymbols|Occurrence|Piece|Progress|PruneResult|PurgeResult|Repeat|"
              + "Retention|ShardInfo|SharedMatch|Site|Summary|Tagged|UniqueSubstring|VerifyResult|"
              + "VersionInfo|WriteResult))");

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
    options.addExcludeFromArgument(Optional.of("@dev.suffixd.client.Internal"), false);
    options.setIgnoreMissingClasses(true);
    options.setOutputOnlyModifications(true);
    List<JApiClass> broken = new ArrayList<>();
    for (JApiClass type :
        new JarArchiveComparator(JarArchiveComparatorOptions.of(options))
            .compare(
                new JApiCmpArchive(old.toFile(), "old"),
                new JApiCmpArchive(changed.toFile(), "new"))) {
      String name = type.getFullyQualifiedName();
      if (RESULT.matcher(name).matches()) {
        type.getConstructors().clear();
      }
      // The jar of 0.1.0 also has classes of other modules.
      boolean compared = (name.replace('.', '/') + ".class").matches(CLASS);
      if (compared && !(type.isBinaryCompatible() && type.isSourceCompatible())) {
        broken.add(type);
      }
    }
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
    assertThat(
            breaks(
                current, jar("b.jar", file -> !file.matches(".*/(OwnChannel|LittleEndian).class"))))
        .isEmpty();
  }

  @Test
  void onlyAResultMayChangeItsConstructor() throws IOException {
    assertThat(breaks(record("Tagged", "int a"), record("Tagged", "int a, int b"))).isEmpty();
    assertThat(breaks(record("Tagged", "int a, int b"), record("Tagged", "int a"))).contains("b()");
    assertThat(breaks(record("Range", "int a"), record("Range", "int a, int b")))
        .contains("Range(int)");
  }

  /** Returns a jar with one record in the SDK's package. */
  private static Path record(String name, String components) throws IOException {
    Path classes = Files.createTempDirectory(folder, name);
    Path source = classes.resolve(name + ".java");
    Files.writeString(
        source, "package dev.suffixd.client; public record %s(%s) {}".formatted(name, components));
    Javac.compile("-d", classes.toString(), source.toString());
    Path jar = Files.createTempFile(folder, name, ".jar");
    Released.pack(classes, file -> file.matches(CLASS), jar);
    return jar;
  }
}
