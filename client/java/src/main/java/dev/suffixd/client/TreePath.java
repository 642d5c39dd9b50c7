package dev.suffixd.client;

import com.google.protobuf.ByteString;
import dev.suffixd.v1.Move;
import org.jspecify.annotations.Nullable;

/** A node, and the moves to make from it. Each method returns a path with one move more. */
public final class TreePath {
  private static final Move.Simple SIMPLE = Move.Simple.getDefaultInstance();

  final dev.suffixd.v1.Path message;

  private TreePath(dev.suffixd.v1.Path.Builder message) {
    this.message = message.build();
  }

  public static TreePath from(NodeRef start) {
    return new TreePath(dev.suffixd.v1.Path.newBuilder().setStart(start.message));
  }

  public TreePath parent() {
    return then(Move.newBuilder().setParent(SIMPLE));
  }

  /** Goes to the child whose edge starts with one symbol. */
  public TreePath child(Symbols symbol) {
    return then(Move.newBuilder().setChild(symbol.message()));
  }

  public TreePath firstChild() {
    return then(Move.newBuilder().setFirstChild(SIMPLE));
  }

  public TreePath nextSibling() {
    return then(Move.newBuilder().setNextSibling(SIMPLE));
  }

  /** Goes to the node of the string without its first symbol. */
  public TreePath suffixLink() {
    return then(Move.newBuilder().setSuffixLink(SIMPLE));
  }

  /** Goes to the node that is found by prepending one symbol to the string. */
  public TreePath weinerLink(Symbols symbol) {
    return then(Move.newBuilder().setWeinerLink(symbol.message()));
  }

  /** Goes to the lowest node above both this one and another. */
  public TreePath lca(NodeRef other) {
    return then(Move.newBuilder().setLca(other.message));
  }

  /** Goes to the highest node on the way from the root whose depth is at least this. */
  public TreePath ancestor(long depth) {
    return then(Move.newBuilder().setAncestor(Wire.notNegative(depth, "a depth")));
  }

  /** Reads, without moving, the symbol at an offset in the node's string, from 0. */
  public TreePath letter(long place) {
    return then(Move.newBuilder().setLetter(Wire.notNegative(place, "a place")));
  }

  /** Ends the path with a page of children: after one of them, or with null from the first. */
  public TreePath children(@Nullable Node after) {
    return then(
        Move.newBuilder()
            .setChildren(
                Move.Children.newBuilder()
                    .setAfter(after == null ? ByteString.EMPTY : after.sealed())));
  }

  private TreePath then(Move.Builder move) {
    return new TreePath(message.toBuilder().addMoves(move));
  }
}
