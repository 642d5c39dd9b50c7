package dev.suffixd.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;

/**
 * A command in a release's manual that is now refused on purpose.
 *
 * @param replacement the command after the step that the changelog asks for
 * @param reason the start of the changelog's row
 */
record DeliberateBreak(
    String release, String page, String command, String replacement, String reason) {
  /** In 0.1.0's tests, the folder that {@code serve .} reads has both JSON records and notes. */
  private static final String MIXED_FOLDER = "A folder of data files and other files";

  private static final List<DeliberateBreak> ALL =
      List.of(
          new DeliberateBreak(
              "0.1.0",
              "README.md",
              "./suffixd serve .",
              "./suffixd serve . --format plain",
              MIXED_FOLDER),
          new DeliberateBreak(
              "0.1.0",
              "docs/commands.md",
              "suffixd serve .",
              "suffixd serve . --format plain",
              MIXED_FOLDER));

  /**
   * Returns a block of commands with the replacements in place. Each replaced command must really
   * fail, and the changelog must list its reason.
   */
  static String replaceIn(String block, Manual manual, String page, Reader reader)
      throws IOException {
    String replaced = block;
    for (DeliberateBreak each : ALL) {
      if (each.release.equals(manual.name())
          && each.page.equals(page)
          && block.contains(each.command)) {
        assertThat(Manual.CURRENT.text("CHANGELOG.md")).contains("| " + each.reason);
        reader.type("! " + each.command);
        replaced = replaced.replace(each.command, each.replacement);
      }
    }
    return replaced;
  }
}
