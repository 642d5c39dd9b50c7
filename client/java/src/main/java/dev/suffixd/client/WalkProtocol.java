package dev.suffixd.client;

import com.google.protobuf.ByteString;
import dev.suffixd.v1.TreeGrpc;
import dev.suffixd.v1.WalkRequest;
import dev.suffixd.v1.WalkResponse;
import io.grpc.MethodDescriptor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/** Asks for nodes, and joins their columns with the documents that came earlier. */
final class WalkProtocol implements CursorPages.Protocol<WalkRequest, WalkResponse, Node> {
  private static final Symbols NO_STRING = Symbols.of("");

  private final SuffixTree tree;
  private final WalkRequest template;
  private final Map<Long, Document> documents = new HashMap<>();

  WalkProtocol(SuffixTree tree, WalkRequest template) {
    this.tree = tree;
    this.template = template;
  }

  @Override
  public MethodDescriptor<WalkRequest, WalkResponse> method() {
    return TreeGrpc.getWalkMethod();
  }

  @Override
  public WalkRequest request(String index, ByteString token, OptionalLong limit) {
    WalkRequest.Builder next = template.toBuilder().setIndex(index).setCursor(token);
    limit.ifPresent(next::setLimit);
    return next.build();
  }

  @Override
  public Page<Node> read(WalkResponse response) {
    response
        .getDocumentsList()
        .forEach(document -> documents.put(document.getId(), Wire.document(document)));
    SuffixTree version = tree.at(response.getVersion());
    List<Node> nodes = new ArrayList<>(response.getDepthsCount());
    for (int i = 0; i < response.getDepthsCount(); i++) {
      Document document =
          response.getDepths(i) == 0 ? null : documents.get(response.getDocumentIds(i));
      Node.Facts facts =
          new Node.Facts(
              response.getDepths(i),
              response.getCounts(i),
              response.getLeaves(i),
              response.getLevels(i),
              document,
              response.getStarts(i));
      nodes.add(
          new Node(
              version,
              facts,
              response.getStringsCount() == 0 ? NO_STRING : Symbols.of(response.getStrings(i)),
              response.getHandlesCount() == 0 ? ByteString.EMPTY : response.getHandles(i)));
    }
    return new Page<>(
        response.getVersion(),
        nodes,
        response.getCursor(),
        response.hasSummary() ? Wire.stopReason(response.getSummary()) : null);
  }
}
