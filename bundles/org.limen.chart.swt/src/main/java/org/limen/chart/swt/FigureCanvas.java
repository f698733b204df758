package org.limen.chart.swt;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.limen.chart.Figure;
import org.limen.chart.Request;
import org.limen.chart.draw.Box;
import org.limen.chart.draw.Theme;
import org.limen.chart.layout.Crosshair;
import org.limen.chart.layout.Legend;
import org.limen.chart.layout.Page;
import org.limen.chart.layout.Plot;
import org.limen.chart.layout.Scene;
import org.limen.chart.layout.View;
import org.limen.chart.text.Notation;

/** Lays a figure out at its own size, paints the legend and the axes, and holds a chart a panel. */
final class FigureCanvas extends Canvas {
  private final GlyphPainter painter = new GlyphPainter(this);
  private final List<PlotChart> charts = new ArrayList<>();
  private final List<Gestures> gestures = new ArrayList<>();
  private final Runnable onLayout;
  private final Consumer<Request> onRequest;
  private Optional<Figure> figure = Optional.empty();
  private Optional<Scene> scene = Optional.empty();
  private View view = View.INITIAL;
  private Theme theme = Theme.LIGHT;
  private double density = 1;

  FigureCanvas(Composite parent, Runnable onLayout, Consumer<Request> onRequest) {
    super(parent, SWT.DOUBLE_BUFFERED);
    this.onLayout = onLayout;
    this.onRequest = onRequest;
    addListener(SWT.Resize, event -> measure());
    addListener(SWT.ZoomChanged, event -> measure());
    addListener(
        SWT.Paint,
        event ->
            scene.ifPresent(s -> painter.paint(event.gc, s.surround(), new Box(0, 0, 0, 0), 1)));
    addListener(SWT.MouseMove, this::hover);
    addListener(SWT.MouseDown, this::click);
  }

  Optional<Scene> scene() {
    return scene;
  }

  Optional<Figure> figure() {
    return figure;
  }

  View view() {
    return view;
  }

  /** Keeps the view for the next version of the same figure. */
  void setFigure(Figure newFigure) {
    if (figure.filter(old -> old.id().equals(newFigure.id())).isEmpty()) {
      view = View.INITIAL;
    }
    figure = Optional.of(newFigure);
    arrange();
  }

  void setView(View newView) {
    view = newView;
    arrange();
  }

  void setNotation(Notation notation) {
    painter.setNotation(notation);
  }

  void setTheme(Theme newTheme) {
    theme = newTheme;
    setBackground(GlyphPainter.color(theme.paper()));
    arrange();
  }

  boolean focusPlot() {
    // The focus is also offered here while the plots are being disposed of.
    return charts.stream()
        .limit(1)
        .map(PlotChart::area)
        .anyMatch(area -> !area.isDisposed() && area.forceFocus());
  }

  void request(Request request) {
    onRequest.accept(request);
  }

  /** Carries one plot's crosshair, or its absence, over to the plots that share its x axis. */
  void echo(PlotChart source, OptionalDouble x) {
    for (PlotChart chart : charts) {
      Plot plot = chart.plot();
      if (chart != source
          && plot.box().x() == source.plot().box().x()
          && plot.x().axis().equals(source.plot().x().axis())) {
        chart.setOverlay(
            x.isPresent() ? Crosshair.echo(scene.orElseThrow(), plot, x.getAsDouble()) : List.of());
      }
    }
  }

  /** Asking for the monitor is too slow to do for every new figure. */
  private void measure() {
    density = Math.max(1, getMonitor().getZoom() / 100.0);
    arrange();
  }

  private void arrange() {
    if (figure.isEmpty()) {
      return;
    }
    Rectangle area = getClientArea();

    Page page = new Page(area.width, area.height, density, theme, painter, Page.Use.SCREEN);
    Scene laidOut = Scene.of(figure.get(), view, page);
    scene = Optional.of(laidOut);
    while (charts.size() > laidOut.plots().size()) {
      gestures.removeLast();
      charts.removeLast().dispose();
    }
    while (charts.size() < laidOut.plots().size()) {
      PlotChart chart = new PlotChart(this, painter);
      // Not setMenu: a control disposes of its menu, and panels come and go.
      chart.area().addListener(SWT.MenuDetect, event -> getMenu().setVisible(true));
      charts.add(chart);
      gestures.add(new Gestures(this, chart));
    }
    Color paper = GlyphPainter.color(theme.paper());
    for (int i = 0; i < charts.size(); i++) {
      charts.get(i).show(laidOut.plots().get(i), paper);
    }
    gestures.stream().filter(Gestures::hasPointer).forEach(Gestures::refresh);
    redraw();
    onLayout.run();
  }

  private Optional<Legend.Entry> entryAt(Event event) {
    return scene.stream()
        .flatMap(laidOut -> laidOut.legend().places().entrySet().stream())
        .filter(place -> place.getKey().contains(event.x, event.y))
        .map(Map.Entry::getValue)
        .filter(entry -> entry.toggle().isPresent())
        .findFirst();
  }

  private void hover(Event event) {
    boolean onEntry = entryAt(event).isPresent();
    setCursor(onEntry ? getDisplay().getSystemCursor(SWT.CURSOR_HAND) : null);
    setToolTipText(onEntry ? "Click to show or hide" : null);
  }

  private void click(Event event) {
    if (event.button == 1) {
      entryAt(event).ifPresent(this::toggle);
    }
  }

  void toggle(Legend.Entry entry) {
    entry.toggle().ifPresent(toggle -> setView(view.toggled(toggle, !entry.shown())));
  }
}
