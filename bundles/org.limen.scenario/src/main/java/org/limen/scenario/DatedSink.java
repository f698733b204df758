package org.limen.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.limen.chart.Axis;
import org.limen.chart.Doubles;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.chart.Panel;
import org.limen.chart.Shape;
import org.limen.model.data.Calendar;

/**
 * Gives dates to the results of a model that has a start, so that no analysis need: a table that
 * starts with {@code t}, perhaps after one label, gains a {@code date}, and an axis of {@code t}
 * becomes one of dates.
 */
record DatedSink(Sink inner, Calendar calendar) implements Sink {
  private static final String DATE = "date";

  @Override
  public void accept(Output output) {
    inner.accept(
        switch (output) {
          case Output.TableHead(Table table) -> new Output.TableHead(dated(table));
          case Output.TableRow(Table table, Row row) when hasTimes(table) ->
              new Output.TableRow(dated(table), dated(row, timeColumn(table)));
          case Output.Drawn(Figure figure) -> new Output.Drawn(dated(figure));
          default -> output;
        });
  }

  @Override
  public Rows table(Table table) {
    Rows rows = inner.table(dated(table));
    return hasTimes(table) ? row -> rows.add(dated(row, timeColumn(table))) : rows;
  }

  @Override
  public boolean wantsFigures() {
    return inner.wantsFigures();
  }

  @Override
  public boolean wants(Table table) {
    return inner.wants(dated(table));
  }

  @Override
  public void warning(String id, String text) {
    inner.warning(id, text);
  }

  @Override
  public void answered() {
    inner.answered();
  }

  private static int timeColumn(Table table) {
    return table.columns().indexOf("t");
  }

  private static boolean hasTimes(Table table) {
    return timeColumn(table) >= 0 && timeColumn(table) <= 1 && !table.columns().contains(DATE);
  }

  private static Table dated(Table table) {
    if (!hasTimes(table)) {
      return table;
    }
    List<String> columns = new ArrayList<>(table.columns());
    columns.add(timeColumn(table) + 1, DATE);
    return new Table(table.id(), table.title(), columns, table.role());
  }

  private Row dated(Row row, int time) {
    return row.with(
        time + 1,
        calendar
            .dateOf(row.number(time))
            .map(date -> Data.of(date.toString()))
            .orElse(Data.of(Double.NaN)));
  }

  private Figure dated(Figure figure) {
    return new Figure(
        figure.id(),
        figure.title(),
        figure.panels().stream().map(this::dated).toList(),
        figure.columns(),
        figure.colorKeys());
  }

  private Panel dated(Panel panel) {
    Axis x = panel.x();
    String time = "t (" + calendar.unit().plural() + ")";
    if (x.kind() != Axis.Kind.LINEAR
        || !x.label().equals(time) && !x.label().endsWith(", " + time)) {
      return panel;
    }
    Axis dates =
        Axis.dates(x.label().equals(time) ? "Date" : x.label().replace(", " + time, " date"))
            .range(calendar.dayOf(x.min()), calendar.dayOf(x.max()));
    List<Layer> layers =
        panel.layers().stream()
            .map(layer -> new Layer(dated(layer.shape()), layer.style(), layer.click()))
            .toList();
    return new Panel(panel.title(), dates, panel.y(), layers, panel.drag());
  }

  private Shape dated(Shape shape) {
    return switch (shape) {
      case Shape.Line line -> new Shape.Line(days(line.x()), line.y());
      case Shape.Points points -> new Shape.Points(days(points.x()), points.y(), points.labels());
      case Shape.Band band -> new Shape.Band(days(band.x()), band.low(), band.high());
      case Shape.Bars bars when bars.along() == Shape.Along.X ->
          new Shape.Bars(
              bars.along(),
              days(bars.start()),
              days(bars.end()),
              bars.value(),
              bars.low(),
              bars.high());
      case Shape.Grid grid -> new Shape.Grid(days(grid.x()), grid.y(), grid.z(), grid.categories());
      case Shape.Note note -> new Shape.Note(calendar.dayOf(note.x()), note.y(), note.text());
      case Shape.Level level when level.along() == Shape.Along.X ->
          new Shape.Level(level.along(), calendar.dayOf(level.value()));
      case Shape.Events events -> new Shape.Events(days(events.x()));
      case Shape.Span span when span.along() == Shape.Along.X ->
          new Shape.Span(span.along(), calendar.dayOf(span.from()), calendar.dayOf(span.to()));
      default -> shape;
    };
  }

  private Doubles days(Doubles times) {
    return Doubles.of(Arrays.stream(times.toArray()).map(calendar::dayOf).toArray());
  }
}
