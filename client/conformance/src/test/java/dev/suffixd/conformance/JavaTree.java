package dev.suffixd.conformance;

import dev.suffixd.client.Cursor;
import dev.suffixd.client.LocateOptions;
import dev.suffixd.client.Node;
import dev.suffixd.client.PositionPair;
import dev.suffixd.client.SuffixTree;
import dev.suffixd.client.TreePath;
import dev.suffixd.client.WalkOptions;
import dev.suffixd.client.WalkOrder;
import java.io.IOException;
import java.util.Optional;

/** The Java driver's operations of the Tree service, and on node objects. */
record JavaTree(JavaDriver driver, JavaFields op, SuffixTree tree) {
  JavaAnswer answer() throws IOException {
    return switch (op.text("op")) {
      case "Navigate" ->
          JavaAnswer.results(
              tree.navigate(op.objects("paths").stream().map(JavaTree::path).toList()),
              arrival -> arrival.absent() ? absent() : node(arrival.nodes().getFirst()));
      case "Walk" -> walk();
      case "CommonExtensions" ->
          JavaAnswer.of(
              "lengths",
              tree.commonExtensions(
                  op.objects("pairs").stream()
                      .map(
                          pair -> new PositionPair(pair.position("first"), pair.position("second")))
                      .toList()));
      default -> {
        Optional<Node> node = tree.find(op.node("start"));
        for (JavaFields move : op.objects("moves")) {
          node = node.flatMap(from -> move(from, move));
        }
        yield node.map(this::read).orElseGet(JavaTree::absent);
      }
    };
  }

  private JavaAnswer walk() throws IOException {
    WalkOptions options =
        WalkOptions.DEFAULT
            .withOrder(op.constant("order", WalkOrder.PRE))
            .withMinCount(op.number("min_count"));
    options = op.has("limit") ? options.withLimit(op.number("limit")) : options;
    options = op.has("cursor") ? options.withCursor(Cursor.parse(op.text("cursor"))) : options;
    SuffixTree clipped = op.has("clip") ? tree.withClip(op.integer("clip")) : tree;
    return driver.list(op, clipped.walk(op.node("start"), options), JavaTree::node);
  }

  private Optional<Node> move(Node node, JavaFields move) {
    return switch (move.kind()) {
      case "parent" -> node.parent();
      case "first_child" -> node.firstChild();
      case "next_sibling" -> node.nextSibling();
      case "suffix_link" -> node.suffixLink();
      case "child" -> node.child(move.symbols("child"));
      case "weiner_link" -> node.weinerLink(move.symbols("weiner_link"));
      case "lca" -> tree.find(move.node("lca")).map(node::lca);
      case "ancestor" -> node.ancestor(move.number("ancestor"));
      default -> throw new IllegalArgumentException("unknown move " + move.kind());
    };
  }

  private JavaAnswer read(Node node) {
    return switch (op.text("read")) {
      case "children" -> JavaAnswer.results(node.children().toList(), JavaTree::node);
      case "locate" ->
          JavaAnswer.results(node.locate(LocateOptions.DEFAULT).toList(), JavaSearch::occurrence);
      case "letter" ->
          node.letter(op.number("at"))
              .map(letter -> JavaAnswer.of("letter", Integer.toUnsignedLong(letter.toTokens()[0])))
              .orElseGet(JavaTree::absent);
      default -> node(node);
    };
  }

  private static TreePath path(JavaFields wanted) {
    TreePath path = TreePath.from(wanted.node("start"));
    for (JavaFields move : wanted.objects("moves")) {
      path =
          switch (move.kind()) {
            case "parent" -> path.parent();
            case "first_child" -> path.firstChild();
            case "next_sibling" -> path.nextSibling();
            case "suffix_link" -> path.suffixLink();
            case "child" -> path.child(move.symbols("child"));
            case "weiner_link" -> path.weinerLink(move.symbols("weiner_link"));
            case "lca" -> path.lca(move.node("lca"));
            case "ancestor" -> path.ancestor(move.number("ancestor"));
            default -> throw new IllegalArgumentException("unknown move " + move.kind());
          };
    }
    return path;
  }

  private static JavaAnswer node(Node node) {
    return JavaAnswer.of("depth", node.depth())
        .and("count", node.count())
        .and("leaf", node.isLeaf())
        .and("string", node.string());
  }

  private static JavaAnswer absent() {
    return JavaAnswer.of("absent", true);
  }
}
