package dev.suffixd.rpc.convert;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.engine.Searcher;
import dev.suffixd.rpc.call.Errors;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.v1.Symbols;
import dev.suffixd.v1.Tokens;
import java.nio.ByteBuffer;
import java.util.List;

/** Converts symbols between protobuf messages and the engine's arrays, for one alphabet. */
public record SymbolCodec(Alphabet alphabet) {
  public static SymbolCodec of(Searcher searcher) {
    return new SymbolCodec(searcher.index().settings().alphabet());
  }

  public byte[] read(Symbols symbols) {
    if (symbols.hasNode()) {
      throw Errors.invalid(
          "a node's handle stands for symbols only as a pattern of Count, Locate or ListDocuments;"
              + " give the symbols");
    }
    ByteString bytes = symbols.hasText() ? symbols.getTextBytes() : symbols.getData();
    if (alphabet == Alphabet.TOKENS ? !bytes.isEmpty() : symbols.hasTokens()) {
      throw otherForm();
    }
    if (alphabet != Alphabet.TOKENS) {
      return bytes.toByteArray();
    }
    Tokens tokens = symbols.getTokens();
    ByteBuffer ids = ByteBuffer.allocate(Integer.BYTES * tokens.getIdsCount());
    for (int i = 0; i < tokens.getIdsCount(); i++) {
      ids.putInt(tokens.getIds(i));
    }
    return ids.array();
  }

  /** Throws unless the alphabet accepts symbols that were sent as bytes. */
  void checkBytes(List<byte[]> given) {
    if (alphabet == Alphabet.TOKENS && given.stream().anyMatch(bytes -> bytes.length > 0)) {
      throw otherForm();
    }
  }

  private DatabaseException otherForm() {
    return new DatabaseException(
        Reason.INVALID_SYMBOL,
        alphabet == Alphabet.TOKENS
            ? "the index holds tokens, and this is text; give token ids"
            : "the index holds " + alphabet + ", and these are tokens; give text or bytes");
  }

  /** Converts symbols to a message. The caller must not change the array afterwards. */
  public Symbols write(byte[] symbols) {
    Symbols.Builder message = Symbols.newBuilder();
    if (alphabet == Alphabet.TOKENS) {
      Tokens.Builder tokens = Tokens.newBuilder();
      for (ByteBuffer ids = ByteBuffer.wrap(symbols); ids.hasRemaining(); ) {
        tokens.addIds(ids.getInt());
      }
      return message.setTokens(tokens).build();
    }
    ByteString bytes = UnsafeByteOperations.unsafeWrap(symbols);
    return (bytes.isValidUtf8() ? message.setTextBytes(bytes) : message.setData(bytes)).build();
  }
}
