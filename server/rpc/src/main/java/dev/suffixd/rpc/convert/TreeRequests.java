package dev.suffixd.rpc.convert;

import dev.suffixd.engine.api.tree.Move;
import dev.suffixd.engine.api.tree.Position;
import dev.suffixd.engine.api.tree.Start;
import dev.suffixd.engine.api.tree.TreePath;
import dev.suffixd.engine.api.tree.WalkOptions;
import dev.suffixd.engine.api.tree.WalkOrder;
import dev.suffixd.v1.NodeRef;
import dev.suffixd.v1.WalkRequest;
import java.util.List;
import java.util.stream.Stream;

/** Reads the parts of the {@code Tree} service's requests into the engine's values. */
public record TreeRequests(SymbolCodec codec) {
  private static final int USUAL_CLIP = 200;

  public static long clip(boolean given, int clip) {
    return given ? Integer.toUnsignedLong(clip) : USUAL_CLIP;
  }

  /** Returns the handles among some nodes, which select the version. */
  public static List<byte[]> handles(Stream<NodeRef> nodes) {
    return nodes.filter(NodeRef::hasHandle).map(node -> node.getHandle().toByteArray()).toList();
  }

  public static Stream<NodeRef> nodes(dev.suffixd.v1.Path path) {
    return Stream.concat(
        Stream.of(path.getStart()),
        path.getMovesList().stream()
            .map(move ->
                move.getChildren().getAfter().isEmpty()
                    ? move.getLca()
                    : NodeRef.newBuilder().setHandle(move.getChildren().getAfter()).build()));
  }

  public static Position position(dev.suffixd.v1.Position position) {
    return new Position(position.getDocument(), position.getPosition());
  }

  public Start start(NodeRef node) {
    return switch (node.getByCase()) {
      case PATTERN -> new Start.Pattern(codec.read(node.getPattern()));
      case LEAF -> position(node.getLeaf());
      case HANDLE -> new Start.Handle(node.getHandle().toByteArray());
      case BY_NOT_SET -> Start.ROOT;
    };
  }

  public TreePath path(dev.suffixd.v1.Path path) {
    return new TreePath(
        start(path.getStart()), path.getMovesList().stream().map(this::move).toList());
  }

  private Move move(dev.suffixd.v1.Move move) {
    return switch (move.getKindCase()) {
      case PARENT -> Move.To.PARENT;
      case FIRST_CHILD -> Move.To.FIRST_CHILD;
      case NEXT_SIBLING -> Move.To.NEXT_SIBLING;
      case SUFFIX_LINK -> Move.To.SUFFIX_LINK;
      case CHILD -> new Move.Child(codec.read(move.getChild()));
      case WEINER_LINK -> new Move.WeinerLink(codec.read(move.getWeinerLink()));
      case CHILDREN ->
          new Move.Children(
              move.getChildren().getAfter().toByteArray(),
              move.getChildren().getLimit() > 0
                  ? move.getChildren().getLimit()
                  : Integer.MAX_VALUE);
      case LCA -> new Move.Lca(start(move.getLca()));
      case ANCESTOR -> new Move.Ancestor(move.getAncestor());
      case LETTER -> new Move.Letter(move.getLetter());
      case KIND_NOT_SET -> throw Requests.unknown("move");
    };
  }

  public static WalkOptions options(WalkRequest request) {
    WalkOrder order =
        switch (request.getOrder()) {
          case WALK_ORDER_PRE, WALK_ORDER_UNSPECIFIED -> WalkOrder.PRE;
          case WALK_ORDER_POST -> WalkOrder.POST;
          case UNRECOGNIZED -> throw Requests.unknown("order");
        };
    return new WalkOptions(
        order,
        Requests.amount(request.getMinCount()),
        Requests.amount(request.getMinDepth()),
        request.hasMaxDepth() ? Requests.amount(request.getMaxDepth()) : Long.MAX_VALUE,
        clip(request.hasClip(), request.getClip()),
        request.getHandles());
  }
}
