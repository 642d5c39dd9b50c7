package dev.suffixd.cli.command.serve;

import static java.nio.file.StandardOpenOption.CREATE;

import dev.suffixd.app.Token;
import dev.suffixd.app.TokenFile;
import dev.suffixd.cli.command.shell.CommandException;
import dev.suffixd.cli.command.shell.ConfiguredCommand;
import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.command.shell.Values;
import dev.suffixd.cli.output.Escape;
import dev.suffixd.cli.output.Output;
import dev.suffixd.cli.output.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code token}. */
@Command(
    name = "token",
    description = {
      "Create, list or revoke the tokens of a server.",
      "The file keeps only hashes. A running server follows its changes."
    },
    footer = {
      "  suffixd token create ops --scope admin --tokens /etc/suffixd/tokens",
      "  suffixd token create ci --scope write --indexes 'code-*' --tokens /etc/suffixd/tokens",
      "  suffixd token revoke ci --config /etc/suffixd/suffixd.toml"
    })
public final class TokenCommand extends ConfiguredCommand {
  /** What to do with the file of tokens. */
  public enum Action {
    CREATE,
    LIST,
    REVOKE
  }

  @Parameters(index = "0", paramLabel = "ACTION", description = "create, list or revoke.")
  Action action = Action.LIST;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "NAME",
      description = "What logs call the token.")
  @Nullable String name;

  @Option(
      names = "--scope",
      order = 0,
      paramLabel = "SCOPE",
      description = "read (the default), write, or admin, which also removes data for good.")
  String scope = "read";

  @Option(
      names = "--indexes",
      order = 1,
      paramLabel = "PATTERN",
      split = ",",
      description =
          "The indexes that it is for, with * for any characters. Repeatable. Default: all.")
  List<String> indexes = new ArrayList<>();

  @Option(
      names = "--tokens",
      order = 2,
      paramLabel = "FILE",
      description = "The server's file of tokens.")
  @Nullable Path tokens;

  @Override
  public int run(Console console) {
    if (tokens == null) {
      throw new CommandException(
          "no file of tokens is named; give --tokens FILE, as you do to serve");
    }
    TokenFile file = new TokenFile(tokens);
    switch (action) {
      case CREATE -> create(file, console);
      case LIST -> list(file.list(), console.out());
      case REVOKE -> revoke(file, console.out());
    }
    return SUCCESS;
  }

  private String name() {
    if (name == null) {
      throw new CommandException(
          "the token has no name; give one after " + Values.spelling(action));
    }
    return name;
  }

  private void create(TokenFile file, Console console) {
    List<String> patterns = indexes.isEmpty() ? List.of("*") : indexes;
    String secret = file.create(name(), scope, patterns);
    if (json) {
      console
          .out()
          .json()
          .field("name", name())
          .field("scope", scope)
          .field("indexes", patterns)
          .field("token", secret)
          .end();
    } else {
      console.out().print(secret).endLine();
      console.note("Keep this token: it cannot be shown again. Commands take it as SUFFIXD_TOKEN.");
    }
  }

  private void list(List<Token> all, Output out) {
    Table table = new Table(Table.words("name"), Table.words("scope"), Table.words("indexes"));
    for (Token token : all) {
      if (json) {
        out.json()
            .field("name", token.name())
            .field("scope", token.scope())
            .field("indexes", token.indexes())
            .end();
      } else {
        table.add(token.name(), token.scope(), String.join(",", token.indexes()));
      }
    }
    if (!json) {
      table.print(out);
    }
  }

  private void revoke(TokenFile file, Output out) {
    file.revoke(name());
    if (json) {
      out.json().field("name", name()).field("revoked", true).end();
    } else {
      out.print("Revoked ").print(Escape.LINE, name()).endLine();
    }
  }
}
