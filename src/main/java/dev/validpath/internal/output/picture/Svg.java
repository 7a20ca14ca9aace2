package dev.validpath.internal.output.picture;

import com.google.errorprone.annotations.FormatMethod;
import dev.validpath.internal.output.picture.Picture.Arrow;
import dev.validpath.internal.output.picture.Picture.Form;
import dev.validpath.internal.output.picture.Picture.Kind;
import dev.validpath.internal.output.picture.Picture.Shape;
import dev.validpath.internal.output.report.Markup;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Draws a picture as SVG, below its title, its notes and a legend of the arrows in it. */
public final class Svg {
  private static final int LINE = 18;
  private static final int NEXT_ROW = 50;

  private final Picture picture;
  private final StringBuilder svg = new StringBuilder();

  private Svg(Picture picture) {
    this.picture = picture;
  }

  public static String of(Picture picture) {
    return new Svg(picture).draw();
  }

  @FormatMethod
  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }

  private void text(double x, double y, String anchor, String colour, String content) {
    add(
        "<text x=\"%.0f\" y=\"%.0f\" text-anchor=\"%s\" fill=\"%s\" stroke=\"#fff\" stroke-width=\"3\" paint-order=\"stroke\">%s</text>",
        x, y, anchor, colour, Markup.escape(content));
  }

  private String draw() {
    List<Kind> kinds = picture.arrows.stream().map(Arrow::kind).distinct().sorted().toList();
    int header = LINE * (2 + picture.notes.size()) + 10;
    int longestText =
        Stream.concat(Stream.of(picture.title), picture.notes.stream())
            .mapToInt(String::length)
            .max()
            .orElse(0);
    int width =
        70
            + Math.max(
                picture.shapes.stream()
                    .mapToInt(shape -> shape.x() + shape.width() / 2)
                    .max()
                    .orElse(0),
                Math.max(
                        longestText * Picture.CHARACTER_WIDTH,
                        kinds.stream().mapToInt(Svg::legendWidth).sum())
                    - 40);
    int height =
        header
            + 50
            + picture.shapes.stream()
                .mapToInt(shape -> shape.y() + shape.height() / 2)
                .max()
                .orElse(0);
    add(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %d %d\" font-family=\"monospace\" font-size=\"11.5\">",
        width, height, width, height);
    add(
        "<rect width=\"%d\" height=\"%d\" fill=\"#fff\"/><text x=\"12\" y=\"18\" font-weight=\"bold\">%s</text>",
        width, height, Markup.escape(picture.title));
    int x = 12;
    for (Kind kind : kinds) {
      add(
          "<marker id=\"%s\" viewBox=\"0 0 8 8\" refX=\"7\" refY=\"4\" markerWidth=\"7\" markerHeight=\"7\" markerUnits=\"userSpaceOnUse\" orient=\"auto\"><path d=\"M0 0L8 4L0 8z\" fill=\"%s\"/></marker>",
          kind.label(), kind.colour);
      stroke("M" + x + " 33h28", kind, false);
      text(x + 34, 37, "start", kind.colour, kind.label());
      x += legendWidth(kind);
    }
    for (int i = 0; i < picture.notes.size(); i++) {
      text(12, LINE * (3 + i) + 1, "start", "#52606d", picture.notes.get(i));
    }
    add("<g transform=\"translate(0 %d)\">", header);
    picture.groups().forEach(this::frame);
    picture.arrows.forEach(this::arrow);
    picture.shapes.forEach(this::shape);
    return svg + "</g></svg>\n";
  }

  private static int legendWidth(Kind kind) {
    return 52 + Picture.CHARACTER_WIDTH * kind.label().length();
  }

  private void frame(String title, List<Shape> shapes) {
    if (!title.isEmpty()) {
      int left =
          shapes.stream().mapToInt(shape -> shape.x() - shape.width() / 2).min().orElseThrow() - 12;
      int right =
          Math.max(
              left + 16 + title.length() * Picture.CHARACTER_WIDTH,
              shapes.stream().mapToInt(shape -> shape.x() + shape.width() / 2).max().orElseThrow()
                  + 12);
      int top =
          shapes.stream().mapToInt(shape -> shape.y() - shape.height() / 2).min().orElseThrow()
              - 28;
      int bottom =
          shapes.stream().mapToInt(shape -> shape.y() + shape.height() / 2).max().orElseThrow()
              + 12;
      add(
          "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" rx=\"6\" fill=\"#f8fafc\" stroke=\"#cbd2d9\"/><text x=\"%d\" y=\"%d\" font-weight=\"bold\">%s</text>",
          left, top, right - left, bottom - top, left + 8, top + 17, Markup.escape(title));
    }
  }

  private void shape(Shape shape) {
    switch (shape.form()) {
      case FILLED_DOT, EMPTY_DOT ->
          add(
              "<circle id=\"n%d\" cx=\"%d\" cy=\"%d\" r=\"4.5\" stroke=\"#1f2933\" fill=\"%s\"><title>%s</title></circle>",
              shape.id(),
              shape.x(),
              shape.y(),
              shape.form() == Form.FILLED_DOT ? "#1f2933" : "#fff",
              Markup.escape(shape.label()));
      case CAPTION ->
          text(shape.x() - shape.width() / 2.0, shape.y() + 4, "start", "#1f2933", shape.label());
      case BOX, OBJECT, SUMMARY_OBJECT -> {
        for (int inset = 0; inset <= (shape.form() == Form.SUMMARY_OBJECT ? 4 : 0); inset += 4) {
          add(
              "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" rx=\"%d\" fill=\"#fff\" stroke=\"#52606d\"/>",
              shape.x() - shape.width() / 2 + inset,
              shape.y() - shape.height() / 2 + inset,
              shape.width() - 2 * inset,
              shape.height() - 2 * inset,
              shape.form() == Form.BOX ? 3 : shape.height() / 2 - inset);
        }
        text(shape.x(), shape.y() + 4, "middle", "#1f2933", shape.label());
      }
    }
  }

  private void stroke(String path, Kind kind, boolean faint) {
    add(
        "<path d=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"%s\"%s opacity=\"%s\" marker-end=\"url(#%s)\"/>",
        path,
        kind.colour,
        kind == Kind.SUMMARY ? "2.2" : "1.1",
        kind.dashes.isEmpty() ? "" : " stroke-dasharray=\"" + kind.dashes + "\"",
        faint ? "0.22" : "1",
        kind.label());
  }

  private void arrow(Arrow arrow) {
    Shape from = arrow.from();
    Shape to = arrow.to();
    int across = to.x() - from.x();
    int down = to.y() - from.y();
    if (from.equals(to)) {
      int y = from.y() + from.height() / 2;
      curve(arrow, from.x() - 8, y, from.x() - 26, y + 32, from.x() + 26, y + 32, from.x() + 8, y);
    } else if (!from.group().equals(to.group())
        || (down == 0 && from.form() != Form.FILLED_DOT && from.form() != Form.EMPTY_DOT)) {
      int side = across >= 0 ? 1 : -1;
      int start = from.x() + side * from.width() / 2;
      int end = to.x() - side * to.width() / 2;
      // In one row, an arrow arches over what is between, and an arrow back passes below.
      int arch =
          down != 0 || (side > 0 && end - start < 90) ? 0 : -side * (34 + Math.abs(across) / 12);
      curve(
          arrow,
          start,
          from.y(),
          start + (end - start) / 2.5,
          from.y() + arch,
          end - (end - start) / 2.5,
          to.y() + arch,
          end,
          to.y());
    } else if (from.form() == Form.CAPTION
        || (down > 0 && down <= NEXT_ROW && arrow.kind() != Kind.SUMMARY)) {
      int start = from.y() + from.height() / 2;
      int end = to.y() - to.height() / 2;
      curve(
          arrow,
          from.x(),
          start,
          from.x(),
          start,
          from.x() + across * 0.8,
          start + (end - start) * 0.8,
          to.x(),
          end);
    } else {
      int side = arrow.kind() == Kind.NORMAL || arrow.kind() == Kind.CALL_TO_RETURN ? -1 : 1;
      int start = from.x() + side * from.width() / 2;
      int end = to.x() + side * to.width() / 2;
      int bulge = side * Math.min(52, 14 + Math.abs(down) / 8);
      curve(
          arrow,
          start,
          from.y(),
          start + bulge,
          from.y() + down / 8.0,
          end + bulge,
          to.y() - down / 8.0,
          end,
          to.y());
    }
  }

  /** Takes the four points of a cubic curve. */
  private void curve(Arrow arrow, double... at) {
    stroke(
        String.format(
            Locale.ROOT,
            "M%.0f %.0fC%.0f %.0f %.0f %.0f %.0f %.0f",
            at[0],
            at[1],
            at[2],
            at[3],
            at[4],
            at[5],
            at[6],
            at[7]),
        arrow.kind(),
        arrow.faint());
    if (!arrow.label().isEmpty() && !arrow.faint()) {
      boolean level = at[1] == at[7];
      text(
          (at[0] + 3 * at[2] + 3 * at[4] + at[6]) / 8 + (level ? 0 : 4),
          (at[1] + 3 * at[3] + 3 * at[5] + at[7]) / 8
              + (level && at[3] <= at[1] ? -5 : level ? 11 : 4),
          level ? "middle" : "start",
          arrow.kind() == Kind.NORMAL ? "#7e22ce" : arrow.kind().colour,
          arrow.label());
    }
  }
}
