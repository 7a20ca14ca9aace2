package dev.validpath.internal.picture;

import static java.util.Objects.requireNonNull;

import dev.validpath.internal.analysis.shape.HeapView;
import dev.validpath.internal.picture.Picture.Form;
import dev.validpath.internal.picture.Picture.Kind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Abstract heaps, each as a row of nodes below the variables that point to them. */
final class HeapPicture {
  static final int HEIGHT = 210;

  private HeapPicture() {}

  static void draw(HeapView heap, String caption, int top, Picture picture) {
    String heading =
        caption + (heap.nulls().isEmpty() ? "" : "; null: " + String.join(", ", heap.nulls()));
    int headingWidth = Picture.CHARACTER_WIDTH * heading.length();
    picture.add("", Form.CAPTION, heading, 12 + headingWidth / 2, top + 10, headingWidth, 14);
    List<Picture.Shape> shapes = new ArrayList<>();
    int left = 20;
    for (HeapView.Cell cell : heap.cells()) {
      String names = String.join(", ", cell.pointers());
      String remarks = String.join(" ", cell.remarks());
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
