package dev.suffixd.conformance;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Every SDK plays every scenario. {@code -Dscenario=TEXT} picks those whose name holds a text. */
class ConformanceTest {
  @TempDir Path folder;

  @TestFactory
  @Execution(ExecutionMode.CONCURRENT)
  Stream<DynamicTest> java() throws Exception {
    return scenarios(Language.JAVA.driver());
  }

  @TestFactory
  @Execution(ExecutionMode.CONCURRENT)
  Stream<DynamicTest> python() throws Exception {
    return scenarios(Language.PYTHON.driver());
  }

  @TestFactory
  @Tag("slow")
  Stream<DynamicTest> asyncio() throws Exception {
    return scenarios(Language.ASYNCIO.driver());
  }

  @TestFactory
  @Execution(ExecutionMode.CONCURRENT)
  Stream<DynamicTest> typescript() throws Exception {
    return scenarios(Language.TYPESCRIPT.driver());
  }

  @TestFactory
  @Execution(ExecutionMode.CONCURRENT)
  Stream<DynamicTest> go() throws Exception {
    return scenarios(Language.GO.driver());
  }

  @TestFactory
  @Tag("slow")
  Stream<DynamicTest> inACluster() throws Exception {
    return scenarios(Language.valueOf(System.getProperty("language", "JAVA")).driver(), true);
  }

  private Stream<DynamicTest> scenarios(List<String> driver) throws IOException {
    return scenarios(driver, false);
  }

  private Stream<DynamicTest> scenarios(List<String> driver, boolean clustered) throws IOException {
    List<Scenario> scenarios = Scenario.toPlay();
    Harness harness = new Harness(driver, folder, clustered);
    return scenarios.stream()
        .filter(scenario -> scenario.name().contains(System.getProperty("scenario", "")))
        .map(scenario ->
            DynamicTest.dynamicTest(test ->
                test.displayName(scenario.name())
                    .executionMode(ExecutionMode.SAME_THREAD)
                    .executable(() -> harness.play(scenario))))
        .onClose(() -> {
          try {
            harness.close();
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }
}
