package dev.suffixd.rpc.access;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import io.grpc.Metadata;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Authenticates callers. */
public final class Access {
  /** Lets anyone do anything. */
  public static final Access OPEN = new Access(null, null);

  /** The header with {@code Bearer} and the token. */
  public static final Metadata.Key<String> HEADER =
      Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);

  private static final String BEARER = "Bearer ";

  private final @Nullable Function<String, Optional<Grant>> grants;
  private final @Nullable PeerUsers users;

  private Access(@Nullable Function<String, Optional<Grant>> grants, @Nullable PeerUsers users) {
    this.grants = grants;
    this.users = users;
  }

  /**
   * Admits the holders of tokens. The function must be fast, since it runs on transport threads.
   */
  public static Access byToken(Function<String, Optional<Grant>> grants) {
    return new Access(grants, null);
  }

  /** Gives full access to the server's own user and root, and refuses everyone else. */
  public static Access byUser(PeerUsers users) {
    return new Access(null, users);
  }

  /** Returns the lookup for a connection's user, or null if access does not depend on the user. */
  public @Nullable PeerUsers users() {
    return users;
  }

  /** Tells whether a caller who was let in may be refused later. */
  public boolean isRevocable() {
    return grants != null;
  }

  /**
   * Returns what a call with this value of {@link #HEADER} may do. Throws if the caller is refused.
   */
  public Grant grant(@Nullable String header, PeerUser user) {
    if (users != null && user != PeerUser.OWNER) {
      throw new DatabaseException(
          Reason.PERMISSION_DENIED,
          "the server lets in only the user who runs it, and "
              + (user == PeerUser.OTHER
                  ? "this connection is not that user's; call as that user, or"
                  : "the system does not tell it whose connection this is; connect again, or")
              + " start the server with --tokens, or with --insecure to let in everyone");
    }
    if (grants == null) {
      return Grant.ALL;
    }
    if (header == null || !header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
      throw new DatabaseException(
          Reason.UNAUTHENTICATED,
          "the server needs a token; send one as 'authorization: Bearer TOKEN', or for a command"
              + " set SUFFIXD_TOKEN");
    }
    return grants
        .apply(header.substring(BEARER.length()).strip())
        .orElseThrow(() ->
            new DatabaseException(
                Reason.UNAUTHENTICATED,
                "the server does not know this token; check it, or have one made with 'suffixd"
                    + " token create'"));
  }
}
