package org.limen.chart.export;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.limen.chart.Axis;
import org.limen.chart.Doubles;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.chart.Panel;
import org.limen.chart.Shape;
import org.limen.chart.Shape.Along;

/**
 * Writes all of a figure's data, unthinned. Curves over one column of x values get a column each,
 * as a spreadsheet wants them, and their marks are left out. Any other figure gets a row a point.
 */
public final class FigureCsv {
  /** Text that a spreadsheet would run as a formula. A signed number is not. */
  private static final Pattern FORMULA =
      Pattern.compile("(?s)(?!-(inf|[\\d.]+(e-?\\d+)?)$)\\s*[=+\\-@].*");

  private record Column(String name, Doubles x, Doubles values) {}

  private final CsvWriter csv;

  private FigureCsv(Writer out) {
    csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
  }

  public static void write(Figure figure, Writer out) throws IOException {
    FigureCsv table = new FigureCsv(out);
    List<Column> columns = columns(figure);
    try {
      if (columns.isEmpty()) {
        table.row("panel", "series", "variant", "x", "y", "low", "high", "value");
        figure
            .panels()
            .forEach(panel -> panel.layers().forEach(layer -> table.points(panel, layer)));
      } else {
        table.wide(figure.panels().getFirst().x(), columns);
      }
      table.csv.flush();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** The figure as columns beside one x column, or nothing where it has no such form. */
  private static List<Column> columns(Figure figure) {
    List<Column> columns = new ArrayList<>();
    for (Panel panel : figure.panels()) {
      for (Layer layer : panel.layers()) {
        String label = layer.style().label().isEmpty() ? panel.y().label() : layer.style().label();
        String name = panel.title().isEmpty() ? label : panel.title() + ": " + label;
        switch (layer.shape()) {
          case Shape.Line line -> columns.add(new Column(name, line.x(), line.y()));
          case Shape.Band band -> {
            columns.add(new Column(name + " low", band.x(), band.low()));
            columns.add(new Column(name + " high", band.x(), band.high()));
          }
          case Shape shape when isMark(shape) -> {}
          default -> {
            return List.of();
          }
        }
      }
    }
    boolean aligned = columns.stream().allMatch(c -> c.x().equals(columns.getFirst().x()));
    boolean oneAxis = figure.panels().stream().map(p -> p.x().label()).distinct().count() == 1;
    boolean distinct = columns.stream().map(Column::name).distinct().count() == columns.size();
    return aligned && oneAxis && distinct ? columns : List.of();
  }

  private static boolean isMark(Shape shape) {
    return shape instanceof Shape.Events
        || shape instanceof Shape.Level
        || shape instanceof Shape.Span
        || shape instanceof Shape.Note;
  }

  private void wide(Axis axis, List<Column> columns) {
    String[] cells = new String[columns.size() + 1];
    cells[0] = axis.label();
    for (int c = 0; c < columns.size(); c++) {
      cells[c + 1] = columns.get(c).name();
    }
    row(cells);
    Doubles x = columns.getFirst().x();
    for (int i = 0; i < x.size(); i++) {
      cells[0] = asText(axis.text(x.get(i)));
      for (int c = 0; c < columns.size(); c++) {
        cells[c + 1] = Axis.exact(columns.get(c).values().get(i));
      }
      csv.writeRecord(cells);
    }
  }

  private void points(Panel panel, Layer layer) {
    Series series = new Series(panel, layer);
    switch (layer.shape()) {
      case Shape.Line line -> series.path(line.x(), line.y(), List.of());

      case Shape.Points points -> series.path(points.x(), points.y(), points.labels());
      case Shape.Band band -> {
        for (int i = 0; i < band.x().size(); i++) {
          series.interval(
              Along.X, band.x().get(i), Double.NaN, band.low().get(i), band.high().get(i));
        }
      }
      case Shape.Bars bars -> series.bars(bars);
      case Shape.Grid grid -> {
        int width = grid.x().size();
        for (int i = 0; i < grid.z().size(); i++) {
          series.point(grid.x().get(i % width), grid.y().get(i / width), grid.text(i));
        }
      }
      case Shape.Regions map -> series.regions(map);
      case Shape.Events events -> {
        for (int i = 0; i < events.x().size(); i++) {
          series.point(events.x().get(i), Double.NaN, "");
        }
      }
      case Shape.Level level ->
          series.interval(level.along(), level.value(), Double.NaN, Double.NaN, Double.NaN);
      case Shape.Span span ->
          series.interval(span.along().other(), Double.NaN, Double.NaN, span.from(), span.to());
      case Shape.Note note -> series.point(note.x(), note.y(), note.text());
    }
  }

  private void row(String... cells) {
    csv.writeRecord(List.of(cells).stream().map(FigureCsv::asText).toList());
  }

  private static String asText(String cell) {
    boolean plain = cell.isEmpty() || Character.isLetterOrDigit(cell.charAt(0));
    return plain || !FORMULA.matcher(cell).matches() ? cell : "'" + cell;
  }

  /** Writes the rows of one layer. */
  private final class Series {
    private final Panel panel;
    private final String panelName;
    private final Layer layer;

    Series(Panel panel, Layer layer) {
      this.panel = panel;
      this.layer = layer;
      String axes =
          panel.y().label().isEmpty()
              ? panel.x().label()
              : panel.y().label() + " against " + panel.x().label();
      this.panelName = panel.title().isEmpty() ? axes : panel.title();
    }

    void path(Doubles x, Doubles y, List<String> labels) {
      for (int i = 0; i < x.size(); i++) {
        point(x.get(i), y.get(i), labels.isEmpty() ? "" : labels.get(i));
      }
    }

    /** A period is given by its first day, and a bin or a category by its middle. */
    void bars(Shape.Bars bars) {
      boolean dated = panel.axis(bars.along()).kind() == Axis.Kind.DATE;
      boolean intervals = bars.low().size() > 0;
      for (int i = 0; i < bars.value().size(); i++) {
        interval(
            bars.along(),
            dated ? bars.start().get(i) : (bars.start().get(i) + bars.end().get(i)) / 2,
            bars.value().get(i),
            intervals ? bars.low().get(i) : Double.NaN,
            intervals ? bars.high().get(i) : Double.NaN);
      }
    }

    /** The frame stands for x, and the place for y. */
    void regions(Shape.Regions map) {
      int count = map.regions().size();
      for (int i = 0; i < map.values().size(); i++) {
        row(
            panel.title(),
            layer.style().name(),
            layer.style().variant(),
            map.frames().get(i / count),
            map.regions().get(i % count).name(),
            "",
            "",
            Axis.exact(map.values().get(i)));
      }
    }

    void point(double x, double y, String value) {
      write(x, y, "", "", value);
    }

    /** A value with its interval, at a position along one axis. */
    void interval(Along along, double position, double value, double low, double high) {
      Axis across = panel.axis(along.other());
      boolean upright = along == Along.X;
      write(
          upright ? position : value,
          upright ? value : position,
          across.text(low),
          across.text(high),
          "");
    }

    private void write(double x, double y, String low, String high, String value) {
      row(
          panelName,
          layer.style().name(),
          layer.style().variant(),
          panel.x().text(x),
          panel.y().text(y),
          low,
          high,
          value);
    }
  }
}
