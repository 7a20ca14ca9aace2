package dev.validpath.internal.output.picture;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Shapes at fixed places, and arrows between them. Coordinates are pixels, with y downward. */
public final class Picture {
  public static final int CHARACTER_WIDTH = 7;

  public enum Form {
    BOX,
    FILLED_DOT,
    EMPTY_DOT,
    CAPTION,
    OBJECT,
    SUMMARY_OBJECT
  }

  /** How an arrow is drawn, and what that means. */
  public enum Kind {
    NORMAL("#1f2933", ""),
    EXCEPTIONAL("#dc2626", "5 3"),
    CALL("#2563eb", "7 3"),
    RETURN("#15803d", "7 3"),
    EXCEPTIONAL_RETURN("#db2777", "2 3"),
    CALL_TO_RETURN("#6b7280", "2 2"),
    SUMMARY("#ea8a00", ""),
    DEFINITE("#1f2933", ""),
    UNCERTAIN("#1f2933", "5 4");

    final String colour;
    final String dashes;

    Kind(String colour, String dashes) {
      this.colour = colour;
      this.dashes = dashes;
    }

    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** A shape, by its centre. Its group is the title of the frame around it, or empty. */
  public record Shape(
      int id, String group, Form form, String label, int x, int y, int width, int height) {}

  /** An arrow; a faint one is on no valid path. */
  public record Arrow(Shape from, Shape to, Kind kind, String label, boolean faint) {}

  final String title;
  final List<Shape> shapes = new ArrayList<>();
  final Set<Arrow> arrows = new LinkedHashSet<>();
  final List<String> notes = new ArrayList<>();

  public Picture(String title) {
    this.title = title;
  }

  public Shape add(String group, Form form, String label, int x, int y, int width, int height) {
    Shape shape = new Shape(shapes.size(), group, form, label, x, y, width, height);
    shapes.add(shape);
    return shape;
  }

  public void connect(Shape from, Shape to, Kind kind, String label, boolean faint) {
    arrows.add(new Arrow(from, to, kind, label, faint));
  }

  public void note(String text) {
    notes.add(text);
  }

  Map<String, List<Shape>> groups() {
    return shapes.stream()
        .collect(Collectors.groupingBy(Shape::group, LinkedHashMap::new, Collectors.toList()));
  }
}
