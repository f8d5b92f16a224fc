package dev.widetrail.cli.io;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** An SVG drawing with labelled axes. It is as wide as a phone, so that its text stays legible. */
public final class Plot {
  public static final int WIDTH = 340;
  static final int TOP = 14;
  private static final int RIGHT = 18;
  private static final int BOTTOM = 44;

  /** From a multiple of {@code step} to another. */
  public record Axis(String label, double from, double to, double step) {
    /** About five round ticks, no closer than {@code finest}, that cover a range. */
    public static Axis covering(String label, double least, double most, double finest) {
      double rough = Math.max(finest, (most - least) / 5);
      double unit = Math.pow(10, Math.floor(Math.log10(rough)));
      double step =
          DoubleStream.of(1, 2, 5, 10)
              .map(m -> m * unit)
              .filter(s -> s >= rough)
              .findFirst()
              .orElse(10 * unit);
      return new Axis(label, Math.floor(least / step) * step, Math.ceil(most / step) * step, step);
    }

    public double fraction(double value) {
      return (value - from) / (to - from);
    }

    double[] ticks() {
      return DoubleStream.iterate(from, tick -> tick < to + step / 2, tick -> tick + step)
          .toArray();
    }

    String format(double tick) {
      return (step < 1 ? "%.1f" : "%.0f").formatted(tick);
    }
  }

  public record Point(double x, double y) {}

  private final Markup svg;
  private final Axis across;
  private final int left;
  private final int floor;

  /** A plot with a horizontal axis alone, which starts {@code left} from the edge. */
  public Plot(String description, int height, int left, Axis across) {
    this.svg =
        Markup.of("svg")
            .styled("plot")
            .set("viewBox", "0 0 " + WIDTH + " " + height)
            .set("role", "img")
            .set("aria-label", description);
    this.across = across;
    this.left = left;
    this.floor = height - BOTTOM;
    for (double tick : across.ticks()) {
      line("axis", new Point(x(tick), floor), new Point(x(tick), floor + 4));
      text("middle", new Point(x(tick), floor + 20), across.format(tick));
    }
    line("axis", new Point(left, floor), new Point(WIDTH - RIGHT, floor));
    text("middle", new Point((left + WIDTH - RIGHT) / 2.0, floor + 38), across.label());
  }

  public void verticalAxis(Axis up) {
    for (double tick : up.ticks()) {
      line("grid", new Point(left, y(up, tick)), new Point(WIDTH - RIGHT, y(up, tick)));
      text("end", new Point(left - 6, y(up, tick) + 3), up.format(tick));
    }
    line("axis", new Point(left, TOP), new Point(left, floor));
    text("middle", new Point(-(TOP + floor) / 2.0, 12), up.label()).set("transform", "rotate(-90)");
  }

  public double x(double value) {
    return left + across.fraction(value) * (WIDTH - RIGHT - left);
  }

  public double y(Axis up, double value) {
    return floor - up.fraction(value) * (floor - TOP);
  }

  /** Whether a point lies between the axes. */
  public boolean holds(Point point) {
    return point.x() > left && point.x() < WIDTH && point.y() > 0 && point.y() < floor;
  }

  public void line(String style, Point... points) {
    line(style, List.of(points));
  }

  public void line(String style, List<Point> points) {
    add("polyline")
        .styled(style)
        .set(
            "points",
            points.stream()
                .map(p -> "%.1f,%.1f".formatted(p.x(), p.y()))
                .collect(Collectors.joining(" ")));
  }

  public Markup dot(String style, Point centre) {
    return add("circle").styled(style).set("cx", centre.x()).set("cy", centre.y()).set("r", 4);
  }

  public Markup text(String anchor, Point at, String text) {
    return add("text").set("x", at.x()).set("y", at.y()).set("text-anchor", anchor).text(text);
  }

  public Markup add(String tag) {
    Markup element = Markup.of(tag);
    svg.add(element);
    return element;
  }

  public Markup svg() {
    return svg;
  }
}
