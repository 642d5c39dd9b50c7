package dev.suffixd.cli.command.serve;

import dev.suffixd.cli.command.flags.DocumentLimitFlags;
import dev.suffixd.cli.command.shell.Host;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The settings of a server that were not typed: each from its variable, or else from the file. The
 * option {@code --max-calls} is the variable {@code SUFFIXD_MAX_CALLS} and the key {@code
 * max-calls}.
 */
public final class Configuration {

  /**
   * Variables that are not server settings: those of other commands, the launcher and a Kubernetes
   * service.
   */
  private static final Pattern OTHERS =
      Pattern.compile(
          "SUFFIXD_(CONFIG|SERVER|TOKEN|TLS|TRACE|JAR|JAVA_OPTS|START_CACHE|(.*_)?(SERVICE_.*|PORT(_.*)?))");

  /** A value, and where it was set. */
  public record Setting(String value, String origin) {}

  private final Host host;
  private final Map<String, OptionSpec> options = new TreeMap<>();
  private final Map<String, Setting> file;

  /** Reads the file that was typed, or that the variable names, if there is one. */
  public Configuration(Host host, @Nullable String typedFile) {
    this.host = host;
    for (Object flags : List.of(new ServerFlags(), new DocumentLimitFlags())) {
      CommandSpec.forAnnotatedObject(flags)
          .options()
          .forEach(option -> options.put(option.longestName(), option));
    }
    String name = typedFile != null ? typedFile : host.variable(Host.variableOf("--config"));
    this.file = name == null ? Map.of() : ConfigFile.read(Path.of(name), options);
  }

  /** Returns the settings that the parsed command line lacks, by option name. */
  public Map<String, Setting> missingFrom(CommandLine command) {
    Map<String, Setting> missing = new TreeMap<>();
    for (String option : options.keySet()) {
      String value = host.variable(Host.variableOf(option));
      Setting setting =
          value != null ? new Setting(value, Host.variableOf(option)) : file.get(option);
      if (setting != null
          && command.getCommandSpec().findOption(option) != null
          && !command.getParseResult().hasMatchedOption(option)) {
        missing.put(option, setting);
      }
    }
    return missing;
  }

  /** Returns the variables that look like settings but match none. */
  public List<String> strayVariables() {
    Set<String> known = options.keySet().stream().map(Host::variableOf).collect(Collectors.toSet());
    return host.environment().keySet().stream()
        .filter(name ->
            name.startsWith("SUFFIXD_") && !known.contains(name) && !OTHERS.matcher(name).matches())
        .sorted()
        .toList();
  }
}
