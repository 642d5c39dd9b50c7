package dev.suffixd.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.suffixd.catalog.system.PrivateFiles;
import dev.suffixd.rpc.access.Access;
import dev.suffixd.rpc.access.Grant;
import dev.suffixd.rpc.metrics.Log;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * A text file with a {@link Token} on each line, and comments after {@code #}. Its methods throw
 * {@link StartException}.
 */
public record TokenFile(Path path) {
  private static final String PREFIX = "sfx_";
  private static final int SECRET_BYTES = 32;

  /** Returns the tokens, oldest first. */
  public List<Token> list() {
    try {
      return parse(lines(path));
    } catch (NoSuchFileException e) {
      throw new StartException(
          "there is no file "
              + path
              + "; make it with 'suffixd token create NAME --tokens "
              + path
              + "'",
          e);
    } catch (IOException e) {
      throw failure("read", e);
    }
  }

  /**
   * Adds a token, creating the file if necessary, and returns the secret. The secret is not stored
   * anywhere.
   */
  public String create(String name, String scope, List<String> indexes) {
    byte[] random = new byte[SECRET_BYTES];
    new SecureRandom().nextBytes(random);
    String secret = PREFIX + Base64.getUrlEncoder().withoutPadding().encodeToString(random);
    Token token = new Token(name, scope, indexes, Token.hash(secret));
    change(lines -> {
      if (parse(lines).stream().anyMatch(other -> other.name().equals(name))) {
        throw new StartException(
            path + " has a token '" + name + "'; revoke it, or use another name", null);
      }
      lines.add(token.line());
    });
    return secret;
  }

  /** Removes a token. A running server refuses it from the next call on. */
  public void revoke(String name) {
    change(lines -> {
      if (!lines.removeIf(
          line -> content(line).split("\\s", 2)[0].equals(name) && !name.isEmpty())) {
        throw new StartException(
            path + " has no token '" + name + "'; see 'suffixd token list'", null);
      }
    });
  }

  /**
   * Returns access control by the file's tokens. While the file is unreadable, every caller is
   * refused.
   */
  Access access(Log log) {
    Supplier<Map<String, Grant>> byHash =
        new Reloaded<>(
            List.of(path),
            () ->
                list().stream()
                    .collect(Collectors.toMap(Token::hash, Token::grant, (first, _) -> first)),
            _ -> Map.of(),
            log);
    return Access.byToken(secret -> Optional.ofNullable(byHash.get().get(Token.hash(secret))));
  }

  private static List<String> lines(Path file) throws IOException {
    return new ArrayList<>(
        new String(Files.readAllBytes(file), UTF_8).replace("\uFEFF", "").lines().toList());
  }

  private static String content(String line) {
    return line.split("#", 2)[0].strip();
  }

  private List<Token> parse(List<String> lines) {
    List<Token> tokens = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      String content = content(lines.get(i));
      try {
        if (!content.isEmpty()) {
          tokens.add(Token.parse(content));
        }
      } catch (StartException e) {
        throw new StartException(path + ":" + (i + 1) + ": " + e.getMessage(), e);
      }
    }
    return tokens;
  }

  /** Replaces the file in one step, so that a server never reads half of it. */
  private void change(Consumer<List<String>> edit) {
    try {
      Path file = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
      PrivateFiles.createFolders(requireNonNullElse(file.getParent(), file));
      Path partial = file.resolveSibling(file.getFileName() + ".partial");
      synchronized (TokenFile.class) {
        try (FileChannel lock =
                PrivateFiles.open(
                    file.resolveSibling(file.getFileName() + ".lock"),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.WRITE);
            var _ = lock.lock()) {
          List<String> lines = Files.exists(file) ? lines(file) : new ArrayList<>();
          edit.accept(lines);
          Files.deleteIfExists(partial);
          if (Files.exists(file)) {
            // Copy the old file first, to keep its owner and permissions.
            Files.copy(file, partial, StandardCopyOption.COPY_ATTRIBUTES);
          } else {
            PrivateFiles.create(partial).close();
          }
          Files.write(partial, lines);
          sync(partial);
          Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
          sync(file.resolveSibling("."));
        }
      }
    } catch (IOException e) {
      throw failure("write", e);
    }
  }

  private static void sync(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      channel.force(true);
    }
  }

  private StartException failure(String verb, IOException e) {
    return StartException.ofFile(verb + " the tokens in", path, e);
  }
}
