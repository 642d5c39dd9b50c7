package dev.suffixd.cli.command;

import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.command.shell.Subcommand;
import dev.suffixd.cli.command.shell.Values;
import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Parameters;

/** The command {@code completion}. */
@Command(
    name = "completion",
    description = "Print a script with which bash and zsh complete commands and options.",
    footer = "  source <(suffixd completion)")
public final class CompletionCommand extends Subcommand {
  /** The supported shells, which share one script. */
  public enum Shell {
    BASH,
    ZSH
  }

  @Parameters(arity = "0..1", paramLabel = "SHELL", description = "bash or zsh.")
  Shell shell = Shell.BASH;

  /** Picocli would offer the constants' own names. */
  private static void spellChoices(CommandSpec command) {
    for (ArgSpec argument : List.copyOf(command.args())) {
      if (argument.type().isEnum()) {
        List<String> words = Values.spellings(argument.type());
        command.remove(argument);
        command.add(
            argument instanceof OptionSpec option
                ? option.toBuilder().completionCandidates(words).build()
                : ((PositionalParamSpec) argument).toBuilder().completionCandidates(words).build());
      }
    }
  }

  @Override
  public int run(Console console) {
    CommandLine parser = Commands.parser();
    parser.getSubcommands().values().forEach(command -> spellChoices(command.getCommandSpec()));
    String script = AutoComplete.bash("suffixd", parser);
    if (json) {
      console.out().json().field("script", script).end();
    } else {
      console.out().print(script);
    }
    return SUCCESS;
  }
}
