package dev.suffixd.conformance;

import dev.suffixd.cli.Main;
import dev.suffixd.testing.Programs;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The console, which is a client too. Its script has the checks. */
class ConsoleTest {
  private static final String SCRIPT = "server/console/dev";

  @Test
  void itPassesItsLinters() throws Exception {
    Checkout.run(Map.of("PATH", Programs.path("node", "npm")), SCRIPT, "lint");
  }

  @Test
  void eachViewWorksInChromium() throws Exception {
    test("chromium", Programs.path("node", "npm", "chromium"));
  }

  @Test
  @Tag("slow")
  void eachViewWorksInFirefox() throws Exception {
    test("firefox", Programs.path("node", "npm", "firefox-esr", "openssl"));
  }

  private static void test(String browser, String path) throws Exception {
    String command = String.join("\n", Checkout.java(Main.class.getName()));
    Checkout.run(Map.of("PATH", path, "CONSOLE_TEST_COMMAND", command), SCRIPT, "test", browser);
  }
}
