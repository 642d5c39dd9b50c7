package dev.suffixd.cli.command;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Print a script with which bash and zsh complete commands and options.",
    footer = "  source <(suffixd completion)")
final class CompletionCommand extends Subcommand {
  @Override
  int run(Console console) {
    String script = AutoComplete.bash("suffixd", Commands.parser());
    if (json) {
      console.out().json().field("script", script).end();
    } else {
      console.out().print(script);
    }
    return SUCCESS;
  }
}
