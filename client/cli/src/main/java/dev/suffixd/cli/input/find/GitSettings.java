package dev.suffixd.cli.input.find;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.cli.input.report.InputException;
import dev.suffixd.cli.input.report.Names;
import dev.suffixd.cli.input.stream.LookaheadStream;
import dev.suffixd.glob.Glob;
import dev.suffixd.glob.MalformedGlobException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.lib.Config;

/**
 * The settings of a work tree that decide what git ignores. JGit's {@code Repository} would find
 * them, but it runs git, writes files to time the file system, and knows no {@code includeIf}.
 */
final class GitSettings {
  private static final Pattern INCLUDE_IF =
      Pattern.compile("(?im)^[ \\t]*\\[includeIf[ \\t]+\"((?:[^\"\\\\\\n]|\\\\.)*+)\"\\]");
  private static final int MAX_INCLUDE_DEPTH = 10;

  private final Path workTree;
  private final Path home;
  private final Path userFolder;

  /** What belongs to this work tree alone, such as the index. */
  private final Path gitFolder;

  /** What all work trees of the repository share. */
  private final Path repository;

  private final List<String> remoteUrls = new ArrayList<>();
  private final Config settings = new Config();
  private final int hashBytes;

  private GitSettings(Path workTree, Map<String, String> environment)
      throws IOException, ConfigInvalidException {
    this.workTree = workTree;
    this.home = home(environment);
    String xdg = environment.getOrDefault("XDG_CONFIG_HOME", "");
    this.userFolder = (xdg.isEmpty() ? home.resolve(".config") : Path.of(xdg)).resolve("git");
    // In a linked work tree or a submodule, .git is a file that names the folder.
    String link = text(workTree.resolve(".git"));
    this.gitFolder =
        workTree.resolve(
            link.startsWith("gitdir:") ? link.substring("gitdir:".length()).strip() : ".git");
    this.repository = gitFolder.resolve(text(gitFolder.resolve("commondir")).strip());

    Config own = new Config();
    own.fromText(text(repository.resolve("config")));
    for (String remote : own.getSubsections("remote")) {
      remoteUrls.addAll(List.of(own.getStringList("remote", remote, "url")));
    }
    this.hashBytes = "sha256".equals(own.getString("extensions", null, "objectFormat")) ? 32 : 20;

    if (!environment.getOrDefault("GIT_CONFIG_NOSYSTEM", "").matches("(?i)1|true|yes|on")) {
      read(Path.of(environment.getOrDefault("GIT_CONFIG_SYSTEM", "/etc/gitconfig")), 0, settings);
    }
    String global = environment.get("GIT_CONFIG_GLOBAL");
    if (global == null) {
      read(userFolder.resolve("config"), 0, settings);
    }
    read(global == null ? home.resolve(".gitconfig") : Path.of(global), 0, settings);
    read(repository.resolve("config"), 0, settings);
    if (own.getBoolean("extensions", "worktreeConfig", false)) {
      read(gitFolder.resolve("config.worktree"), 0, settings);
    }
  }

  static GitSettings of(Path workTree, Map<String, String> environment) {
    try {
      return new GitSettings(workTree, environment);
    } catch (IOException | ConfigInvalidException | IllegalArgumentException e) {
      throw new InputException(
          "%s: git's settings cannot be read (%s); repair them, or use --no-ignore"
              .formatted(workTree, InputException.reason(e)),
          e);
    }
  }

  static Path home(Map<String, String> environment) {
    return Path.of(environment.getOrDefault("HOME", System.getProperty("user.home")));
  }

  /** Returns the user's excludes file, then the repository's. They need not exist. */
  List<Path> excludeFiles() {
    String named = settings.getString("core", null, "excludesFile");
    return List.of(
        named == null ? userFolder.resolve("ignore") : resolve(workTree, named),
        repository.resolve("info/exclude"));
  }

  boolean ignoresCase() {
    return settings.getBoolean("core", "ignoreCase", false);
  }

  /** Returns the paths that git tracks, with one char for each byte. */
  List<String> trackedPaths() {
    return GitIndex.paths(gitFolder, hashBytes);
  }

  /** Copies the settings that matter here from a file, and from those that it includes. */
  private void read(Path file, int depth, Config into) throws IOException, ConfigInvalidException {
    if (depth > MAX_INCLUDE_DEPTH) {
      throw new ConfigInvalidException(file + " includes itself");
    }
    Path folder = file.toAbsolutePath().resolveSibling("");
    Config config =
        new Config() {
          @Override
          protected byte[] readIncludedConfig(String path) throws ConfigInvalidException {
            Config included = new Config();
            try {
              read(resolve(folder, path), depth + 1, included);
            } catch (IOException e) {
              throw new ConfigInvalidException(path, e);
            }
            return included.toText().getBytes(UTF_8);
          }
        };
    Matcher headers = INCLUDE_IF.matcher(text(file));
    config.fromText(
        headers.replaceAll(header ->
            holds(header.group(1).replaceAll("\\\\(.)", "$1"), folder) ? "[include]" : "[unused]"));
    String excludes = config.getString("core", null, "excludesFile");
    if (excludes != null) {
      into.setString("core", null, "excludesFile", excludes);
    }
    Boolean ignoreCase = config.getBoolean("core", "ignoreCase");
    if (ignoreCase != null) {
      into.setBoolean("core", null, "ignoreCase", ignoreCase);
    }
  }

  /** Tests the condition of an {@code includeIf} in a file of the given folder. */
  private boolean holds(String condition, Path folder) {
    String kind = condition.replaceFirst("^(hasconfig:[^:]*|[^:]*):.*", "$1");
    String pattern = condition.substring(Math.min(condition.length(), kind.length() + 1));
    String within = pattern.endsWith("/") ? pattern + "**" : pattern;
    try {
      return switch (kind) {
        case "gitdir" -> matches(ofFolders(within, folder), Names.real(gitFolder));
        case "gitdir/i" ->
            matches(
                ofFolders(within, folder).toLowerCase(Locale.ROOT),
                Names.real(gitFolder).toLowerCase(Locale.ROOT));
        case "onbranch" ->
            matches("ref: refs/heads/" + within, text(gitFolder.resolve("HEAD")).strip());
        case "hasconfig:remote.*.url" -> remoteUrls.stream().anyMatch(url -> matches(pattern, url));
        default -> false;
      };
    } catch (IOException | MalformedGlobException matchesNothing) {
      return false;
    }
  }

  private String ofFolders(String pattern, Path folder) {
    if (pattern.startsWith("~/") || pattern.startsWith("./")) {
      String start = Names.real(pattern.startsWith("~") ? home : folder);
      return Names.join(start.replaceAll("[*?\\[\\\\]", "\\\\$0"), pattern.substring(2));
    }
    return pattern.startsWith("/") ? pattern : "**/" + pattern;
  }

  private static boolean matches(String pattern, String text) {
    return Glob.of(pattern).matches(text);
  }

  private Path resolve(Path folder, String path) {
    return path.startsWith("~/") ? home.resolve(path.substring(2)) : folder.resolve(path);
  }

  /** Returns a file's text, or an empty string if there is no readable file. */
  private static String text(Path file) throws IOException {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      return "";
    }
    try (LookaheadStream in = new LookaheadStream(Files.newInputStream(file))) {
      in.skipByteOrderMark();
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
