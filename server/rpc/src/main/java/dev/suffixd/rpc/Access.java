package dev.suffixd.rpc;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import io.grpc.Metadata;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Tells who a caller is. */
public final class Access {
  /** Lets anyone do anything. */
  public static final Access OPEN = new Access(null);

  /** The header with {@code Bearer} and the token. */
  public static final Metadata.Key<String> HEADER =
      Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);

  private static final String BEARER = "Bearer ";

  private final @Nullable Function<String, Optional<Grant>> grants;

  private Access(@Nullable Function<String, Optional<Grant>> grants) {
    this.grants = grants;
  }

  /** Lets in the holders of tokens. The function must be quick: transports' threads call it. */
  public static Access byToken(Function<String, Optional<Grant>> grants) {
    return new Access(grants);
  }

  /** Returns what a call with this value of {@link #HEADER} may do, and throws if it is nothing. */
  Grant grant(@Nullable String header) {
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
