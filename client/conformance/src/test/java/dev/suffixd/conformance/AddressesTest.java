package dev.suffixd.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every SDK takes several addresses. */
@Tag("slow")
class AddressesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void aCallGoesToTheNextServerWhenOneIsGoneOrHangs(Language language) throws Exception {
    try (ServeProcess gone = server("gone");
        ServeProcess killed = server("killed");
        ServeProcess paused = server("paused");
        ServeProcess last = server("last");
        Driver driver =
            new Driver(
                language.driver(),
                String.join(
                    ", ", gone.address(), killed.address(), paused.address(), last.address()),
                Map.of(),
                folder.resolve("log"))) {
      gone.close();
      assertThat(indexes(driver)).contains("killed");
      killed.close();
      // A call that is already on its way to a server fails with it.
      assertThat(List.of(indexes(driver), indexes(driver)).getLast()).contains("paused");
      paused.signal("STOP");
      assertThat(List.of(indexes(driver), indexes(driver)).getLast()).contains("last");
      last.close();
      paused.close();
      assertThat(indexes(driver)).contains("UNAVAILABLE");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aServerIsLeftWhenACallRunsOutOfTime(Language language) throws Exception {
    try (ServeProcess silent = server("silent");
        ServeProcess paused = server("paused");
        ServeProcess last = server("last");
        Driver driver =
            new Driver(
                language.driver(),
                String.join(",", silent.address(), paused.address(), last.address()),
                Map.of(),
                folder.resolve("log"))) {
      silent.signal("STOP");
      assertThat(countBriefly(driver)).contains("DEADLINE_EXCEEDED");
      assertThat(indexes(driver)).contains("paused");
      paused.signal("STOP");
      assertThat(countBriefly(driver)).contains("DEADLINE_EXCEEDED");
      assertThat(indexes(driver)).contains("last");
    }
  }

  private static String countBriefly(Driver driver) throws IOException {
    driver.send(
        JsonParser.parseString("{op: 'Count', index: 'any', patterns: ['a'], timeout_ms: 500}")
            .getAsJsonObject());
    return driver.read().toString();
  }

  /** Has one index, of its name. */
  private ServeProcess server(String name) throws IOException {
    return new ServeProcess(
        folder.resolve(name + "-data"), Files.writeString(folder.resolve(name), "text").toString());
  }

  private static String indexes(Driver driver) throws IOException {
    driver.send(JsonParser.parseString("{op: 'ListIndexes', index: 'any'}").getAsJsonObject());
    return driver.read().toString();
  }
}
