package dev.suffixd.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.cli.command.admin.ClusterCommand;
import dev.suffixd.cli.command.admin.DropCommand;
import dev.suffixd.cli.command.admin.DumpCommand;
import dev.suffixd.cli.command.admin.ExportCommand;
import dev.suffixd.cli.command.admin.ImportCommand;
import dev.suffixd.cli.command.admin.IndexesCommand;
import dev.suffixd.cli.command.admin.InfoCommand;
import dev.suffixd.cli.command.admin.MergeCommand;
import dev.suffixd.cli.command.admin.PruneCommand;
import dev.suffixd.cli.command.admin.RestoreCommand;
import dev.suffixd.cli.command.admin.RetentionCommand;
import dev.suffixd.cli.command.admin.TagCommand;
import dev.suffixd.cli.command.admin.VerifyCommand;
import dev.suffixd.cli.command.admin.VersionsCommand;
import dev.suffixd.cli.command.analysis.DuplicatesCommand;
import dev.suffixd.cli.command.analysis.FactorizeCommand;
import dev.suffixd.cli.command.analysis.MineCommand;
import dev.suffixd.cli.command.analysis.RepeatsCommand;
import dev.suffixd.cli.command.analysis.SharedCommand;
import dev.suffixd.cli.command.analysis.UniqueCommand;
import dev.suffixd.cli.command.search.CountCommand;
import dev.suffixd.cli.command.search.DocumentsCommand;
import dev.suffixd.cli.command.search.ExtractCommand;
import dev.suffixd.cli.command.search.LocateCommand;
import dev.suffixd.cli.command.search.MatchCommand;
import dev.suffixd.cli.command.search.NextCommand;
import dev.suffixd.cli.command.serve.Configuration;
import dev.suffixd.cli.command.serve.ServeCommand;
import dev.suffixd.cli.command.serve.TokenCommand;
import dev.suffixd.cli.command.shell.ColorMode;
import dev.suffixd.cli.command.shell.CommandException;
import dev.suffixd.cli.command.shell.ConfiguredCommand;
import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.command.shell.Host;
import dev.suffixd.cli.command.shell.Subcommand;
import dev.suffixd.cli.command.shell.Values;
import dev.suffixd.cli.command.tree.NodeCommand;
import dev.suffixd.cli.command.tree.WalkCommand;
import dev.suffixd.cli.command.write.AddCommand;
import dev.suffixd.cli.command.write.RemoveCommand;
import dev.suffixd.cli.output.OutputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help;
import picocli.CommandLine.Option;

/** Parses a command line, runs its command, and turns the outcome into an exit status. */
@Command(
    name = "suffixd",
    customSynopsis = "suffixd COMMAND [ARGUMENTS] [OPTIONS]",
    description = "A database for substrings.",
    descriptionHeading = "%n",
    optionListHeading = "%nOptions:%n",
    commandListHeading = "%nCommands:%n",
    footerHeading = "%nExamples:%n",
    footer = {
      "  suffixd add docs ~/notes",
      "  suffixd locate docs 'to do'",
      "  suffixd locate --help",
      "",
      "Exit status: 0; 1 if locate or documents finds nothing; 2 on an error."
    })
public final class Commands {
  private static final List<Class<? extends Subcommand>> ALL =
      List.of(
          ServeCommand.class,
          AddCommand.class,
          RemoveCommand.class,
          CountCommand.class,
          LocateCommand.class,
          DocumentsCommand.class,
          ExtractCommand.class,
          NextCommand.class,
          MatchCommand.class,
          NodeCommand.class,
          WalkCommand.class,
          RepeatsCommand.class,
          SharedCommand.class,
          DuplicatesCommand.class,
          UniqueCommand.class,
          FactorizeCommand.class,
          MineCommand.class,
          IndexesCommand.class,
          InfoCommand.class,
          VersionsCommand.class,
          TagCommand.class,
          RestoreCommand.class,
          MergeCommand.class,
          RetentionCommand.class,
          PruneCommand.class,
          VerifyCommand.class,
          DumpCommand.class,
          ExportCommand.class,
          ImportCommand.class,
          DropCommand.class,
          ClusterCommand.class,
          TokenCommand.class,
          CompletionCommand.class);

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Commands() {}

  /**
   * Runs a command line and returns its exit status, or in a server perhaps {@link
   * Subcommand#DECLINED}. Failures are printed, not thrown.
   */
  public static int run(Host host, String... arguments) {
    if (arguments.length > 0 && arguments[0].equals("help")) {
      return run(
          host,
          Stream.concat(Stream.of(arguments).skip(1).limit(1), Stream.of("--help"))
              .toArray(String[]::new));
    }
    Console console = Console.of(host, ColorMode.AUTO);
    try {
      List<CommandLine> parsed = parser(arguments).parseArgs(arguments).asCommandLineList();
      CommandLine last = parsed.getLast();
      int status = Subcommand.SUCCESS;
      if (parsed.getFirst().isVersionHelpRequested()) {
        console.out().print("suffixd " + version()).endLine();
      } else if (last.getCommand() instanceof Subcommand command
          && parsed.stream().noneMatch(CommandLine::isUsageHelpRequested)) {
        if (host.server() != null && !command.canRunInServer(host)) {
          return Subcommand.DECLINED;
        }
        console = Console.of(host, command.color);
        if (command instanceof ConfiguredCommand configured) {
          command = configure(new Configuration(host, configured.config), last, arguments);
        }
        if (command instanceof ServeCommand serve) {
          serve.commands = Commands::run;
        }
        status = command.run(console);
      } else {
        boolean colored = ColorMode.AUTO.colors(host, host.outIsTerminal());
        console.out().print(last.getUsageMessage(colored ? Help.Ansi.ON : Help.Ansi.OFF));
      }
      console.out().flush();
      return status;
    } catch (IOException | RuntimeException | VirtualMachineError | LinkageError failure) {
      if (failure instanceof OutputException output && output.readerLeft()) {
        return Subcommand.SUCCESS;
      }
      Failures.report(failure, console);
      return Subcommand.FAILURE;
    }
  }

  /** Parses a command line again, with the settings that were not typed. */
  private static Subcommand configure(
      Configuration configuration, CommandLine typed, String[] arguments) {
    Map<String, Configuration.Setting> settings = configuration.missingFrom(typed);
    List<String> all = new ArrayList<>(List.of(arguments));
    settings.forEach((option, setting) -> all.add(1, option + "=" + setting.value()));
    try {
      ConfiguredCommand command =
          parser(arguments)
              .parseArgs(all.toArray(String[]::new))
              .asCommandLineList()
              .getLast()
              .getCommand();
      command.strayVariables = configuration.strayVariables();
      return command;
    } catch (CommandLine.ParameterException e) {
      Configuration.Setting setting =
          e.getArgSpec() instanceof CommandLine.Model.OptionSpec option
              ? settings.get(option.longestName())
              : null;
      if (setting == null) {
        throw e;
      }
      throw new CommandException(
          setting.origin()
              + ": "
              + String.valueOf(e.getMessage()).replaceFirst("^.*?: ", "")
              + "; correct it",
          e);
    }
  }

  /**
   * Reading a command's annotations is slow, so all commands are registered only if the arguments
   * name none.
   */
  static CommandLine parser(String... arguments) {
    String first = arguments.length == 0 ? "" : arguments[0];
    List<Class<? extends Subcommand>> named =
        ALL.stream()
            .filter(type -> type.getAnnotation(Command.class).name().equals(first))
            .toList();
    CommandLine parser = new CommandLine(new Commands());
    (named.isEmpty() ? ALL : named).forEach(parser::addSubcommand);
    Values.register(parser);
    Choices.register(parser);
    return parser
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setUsageHelpLongOptionsMaxWidth(24);
  }

  private static String version() throws IOException {
    try (InputStream in = Commands.class.getResourceAsStream("version.txt")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), UTF_8).strip();
    }
  }
}
