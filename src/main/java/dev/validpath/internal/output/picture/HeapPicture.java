package dev.validpath.internal.output.picture;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Streams;
import dev.validpath.internal.output.picture.Picture.Form;
import dev.validpath.internal.output.picture.Picture.Kind;
import dev.validpath.internal.shape.HeapView;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Abstract heaps, each as a row of nodes below the variables that point to them. */
public final class HeapPicture {
  private static final int HEIGHT = 210;
  private static final int CAPTION_HEIGHT = 50;

  /** A caption, and below it a heap unless that is null. */
  public record Captioned(String caption, @Nullable HeapView heap) {}

  private HeapPicture() {}

  static void draw(List<Captioned> heaps, Picture picture) {
    int top = 0;
    for (Captioned each : heaps) {
      HeapView heap = each.heap();
      String heading = heading(each);
      int width = Picture.CHARACTER_WIDTH * heading.length();
      picture.add("", Form.CAPTION, heading, 12 + width / 2, top + 10, width, 14);
      if (heap != null) {
        draw(heap, top, picture);
      }
      top += heap == null || heap.cells().isEmpty() ? CAPTION_HEIGHT : HEIGHT;
    }
  }

  private static String heading(Captioned each) {
    HeapView heap = each.heap();
    return each.caption()
        + (heap == null || heap.nulls().isEmpty()
            ? ""
            : "; null: " + String.join(", ", heap.nulls()));
  }

  private static Stream<String> remarks(HeapView.Cell cell) {
    return Stream.concat(
        cell.isCutpoint() ? Stream.of("cutpoint") : Stream.empty(), cell.remarks().stream());
  }

  /** A line for each node, as in {@code n1 (head): next -> n2?}. */
  static List<String> asText(Captioned each) {
    List<String> lines = new ArrayList<>(List.of(heading(each)));
    HeapView heap = each.heap();
    for (int i = 0; heap != null && i < heap.cells().size(); i++) {
      int node = i;
      HeapView.Cell cell = heap.cells().get(node);
      String about =
          Streams.concat(
                  cell.pointers().stream(),
                  cell.isSummary() ? Stream.of("summary") : Stream.empty(),
                  remarks(cell))
              .collect(Collectors.joining(", "));
      String links =
          heap.links().stream()
              .filter(link -> link.from() == node)
              .map(link -> link.field() + " -> n" + link.to() + (link.isCertain() ? "" : "?"))
              .collect(Collectors.joining(", "));
      lines.add(
          "  n"
              + node
              + (about.isEmpty() ? "" : " (" + about + ")")
              + (links.isEmpty() ? "" : ": " + links));
    }
    return lines;
  }

  private static void draw(HeapView heap, int top, Picture picture) {
    List<Picture.Shape> shapes = new ArrayList<>();
    int left = 20;
    for (HeapView.Cell cell : heap.cells()) {
      String names = String.join(", ", cell.pointers());
      String remarks = remarks(cell).collect(Collectors.joining(" "));
      int width = Math.max(44, Picture.CHARACTER_WIDTH * remarks.length() + 24);
      int room = Math.max(width, Picture.CHARACTER_WIDTH * names.length() - 50);
      int x = left + 25 + room / 2;
      Picture.Shape shape =
          picture.add(
              "",
              cell.isSummary() ? Form.SUMMARY_OBJECT : Form.OBJECT,
              remarks,
              x,
              top + 115,
              width,
              44);
      if (!names.isEmpty()) {
        picture.connect(
            picture.add(
                "", Form.CAPTION, names, x, top + 44, Picture.CHARACTER_WIDTH * names.length(), 18),
            shape,
            Kind.DEFINITE,
            "",
            false);
      }
      shapes.add(shape);
      left += room + 70;
    }
    Map<List<Object>, String> fields = new LinkedHashMap<>();
    heap.links()
        .forEach(
            link ->
                fields.merge(
                    List.of(link.from(), link.to(), link.isCertain()),
                    link.field(),
                    (one, other) -> one + "," + other));
    heap.links()
        .forEach(
            link ->
                picture.connect(
                    shapes.get(link.from()),
                    shapes.get(link.to()),
                    link.isCertain() ? Kind.DEFINITE : Kind.UNCERTAIN,
                    requireNonNull(fields.get(List.of(link.from(), link.to(), link.isCertain()))),
                    false));
  }
}
