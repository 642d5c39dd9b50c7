package dev.suffixd.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.lib.Config;
import org.jspecify.annotations.Nullable;

/**
 * Finds a work tree's ignore files other than {@code .gitignore}. JGit's {@code Repository} would,
 * but it runs git to find the system's settings, and writes files to time the file system.
 */
final class GitSettings {
  private GitSettings() {}

  /** Returns the user's excludes file, then the repository's. They need not exist. */
  static List<Path> excludeFiles(Path workTree, Map<String, String> environment) {
    try {
      Path repository = repository(workTree);
      Path home = Path.of(environment.getOrDefault("HOME", System.getProperty("user.home")));
      String xdg = environment.getOrDefault("XDG_CONFIG_HOME", "");
      Path userFolder = (xdg.isEmpty() ? home.resolve(".config") : Path.of(xdg)).resolve("git");
      String global = environment.get("GIT_CONFIG_GLOBAL");
      Path excludes = userFolder.resolve("ignore");
      for (Path file :
          List.of(
              Path.of(environment.getOrDefault("GIT_CONFIG_SYSTEM", "/etc/gitconfig")),
              global == null ? userFolder.resolve("config") : Path.of(global),
              global == null ? home.resolve(".gitconfig") : Path.of(global),
              repository.resolve("config"))) {
        String setting = excludesSetting(file, home);
        if (setting != null) {
          excludes = resolve(workTree, setting, home);
        }
      }
      return List.of(excludes, repository.resolve("info/exclude"));
    } catch (IOException | ConfigInvalidException | InvalidPathException e) {
      throw new InputException(
          "%s: git's settings cannot be read (%s); repair them, or use --no-ignore"
              .formatted(workTree, InputException.reason(e)),
          e);
    }
  }

  /** In a linked work tree or a submodule, {@code .git} is a file that names the repository. */
  private static Path repository(Path workTree) throws IOException {
    Path folder = workTree.resolve(".git");
    String link = text(folder);
    if (link.startsWith("gitdir:")) {
      folder = workTree.resolve(link.substring("gitdir:".length()).strip());
    }
    return folder.resolve(text(folder.resolve("commondir")).strip());
  }

  private static @Nullable String excludesSetting(Path file, Path home)
      throws IOException, ConfigInvalidException {
    Config config =
        new Config() {
          @Override
          protected byte[] readIncludedConfig(String path) throws ConfigInvalidException {
            try {
              return text(resolve(file.resolveSibling(""), path, home)).getBytes(UTF_8);
            } catch (IOException e) {
              throw new ConfigInvalidException(path, e);
            }
          }
        };
    config.fromText(text(file));
    return config.getString("core", null, "excludesFile");
  }

  private static Path resolve(Path folder, String path, Path home) {
    return path.startsWith("~/") ? home.resolve(path.substring(2)) : folder.resolve(path);
  }

  /** Returns a file's text, or nothing where there is no readable file. */
  private static String text(Path file) throws IOException {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      return "";
    }
    try (Window in = new Window(Files.newInputStream(file))) {
      in.skipByteOrderMark();
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
