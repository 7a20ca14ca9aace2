package dev.validpath.internal.output.picture;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.core.ir.Edge;
import dev.validpath.internal.core.ir.IrPrinter;
import dev.validpath.internal.core.ir.Node;
import dev.validpath.internal.core.ir.Procedure;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The supergraph: a column of statements for each method, with callees to the right. */
public final class SupergraphPicture {
  private static final int ROW = 42;

  private SupergraphPicture() {}

  public static Picture of(Excerpt excerpt) {
    Picture picture = excerpt.newPicture("Supergraph");
    Map<Node, Picture.Shape> boxes = new LinkedHashMap<>();
    int left = 60;
    for (List<Procedure> level : excerpt.levels) {
      int y = 50;
      int widest = 0;
      for (Procedure method : level) {
        int width =
            Math.max(
                excerpt.labelWidth(method) + 16,
                Picture.CHARACTER_WIDTH * IrPrinter.heading(method).length());
        for (Node node : excerpt.nodesOf(method)) {
          boxes.put(
              node,
              picture.add(
                  IrPrinter.heading(method),
                  Picture.Form.BOX,
                  Excerpt.label(node),
                  left + width / 2,
                  y,
                  width,
                  22));
          y += ROW;
        }
        y += ROW;
        widest = Math.max(widest, width);
      }
      left += widest + 150;
    }
    boxes.forEach(
        (node, box) -> {
          for (Edge edge : node.edges()) {
            if (!excerpt.shows(excerpt.kindOf(node, edge.target()))) {
              continue;
            }
            String branch =
                node.conditionTowards(edge.target()) == null
                    ? ""
                    : String.valueOf(edge.target() == node.next()[1]);
            picture.connect(
                box,
                requireNonNull(boxes.get(edge.target())),
                excerpt.kindOf(node, edge.target()),
                branch,
                false);
          }
          excerpt
              .calleesAt(node)
              .forEach(
                  callee ->
                      picture.connect(
                          box,
                          requireNonNull(boxes.get(callee.code().start())),
                          Picture.Kind.CALL,
                          "",
                          false));
          excerpt.forEachReturn(
              node,
              (exit, site) ->
                  picture.connect(
                      requireNonNull(boxes.get(exit)),
                      requireNonNull(boxes.get(site)),
                      Excerpt.returnKind(exit),
                      "",
                      false));
        });
    return picture;
  }
}
