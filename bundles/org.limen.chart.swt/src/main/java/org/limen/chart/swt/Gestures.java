package org.limen.chart.swt;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.limen.chart.Shape.Along;
import org.limen.chart.draw.Box;
import org.limen.chart.draw.Glyph;
import org.limen.chart.draw.Pen;
import org.limen.chart.draw.Theme;
import org.limen.chart.layout.Crosshair;
import org.limen.chart.layout.Interval;
import org.limen.chart.layout.Plot;
import org.limen.chart.layout.Probe;
import org.limen.chart.layout.Reading;
import org.limen.chart.layout.Scene;
import org.limen.chart.layout.View;

/** Turns the mouse and the keys on one plot into readings, zoom, pan and requests. */
final class Gestures {
  /** A drag shorter than this many pixels is a click, and a box this thin zooms one axis only. */
  private static final int SLACK = 8;

  private static final double ZOOM_STEP = 1.25;
  private static final double PAN_STEP = 0.1;

  private enum Mode {
    ZOOM,
    PAN,
    PICK
  }

  private record Drag(Mode mode, Point start, Plot plot) {}

  private final FigureCanvas canvas;
  private final PlotChart chart;
  private Optional<Drag> drag = Optional.empty();
  private Optional<Point> pointer = Optional.empty();

  Gestures(FigureCanvas canvas, PlotChart chart) {
    this.canvas = canvas;
    this.chart = chart;
    Control area = chart.area();
    area.addListener(SWT.MouseDown, this::press);
    area.addListener(SWT.MouseEnter, this::move);
    area.addListener(SWT.MouseMove, this::move);
    area.addListener(SWT.MouseUp, this::release);
    area.addListener(SWT.MouseWheel, this::wheel);
    area.addListener(SWT.KeyDown, this::key);
    area.addListener(SWT.Traverse, event -> event.doit = event.keyCode == SWT.TAB);
    area.addListener(
        SWT.MouseExit,
        event -> {
          pointer = Optional.empty();
          refresh();
        });
  }

  boolean hasPointer() {
    return pointer.isPresent();
  }

  /** Redraws the crosshair or the selection, as after a change of the data under them. */
  void refresh() {
    List<Glyph> overlay = List.of();
    int cursor = SWT.CURSOR_CROSS;
    OptionalDouble hair = OptionalDouble.empty();
    if (drag.isPresent() && drag.get().mode() == Mode.PAN) {
      cursor = SWT.CURSOR_SIZEALL;
    } else if (pointer.isPresent() && drag.isPresent() && isFar(drag.get(), pointer.get())) {
      Box box = selection(drag.get(), pointer.get());
      int color = scene().page().theme().series(0);
      overlay =
          List.of(
              Glyph.Areas.of(Theme.translucent(color, 0.15), box.outline()),
              Glyph.Lines.of(Pen.solid(color, 1), box.grown(0.5).outline()));
    } else if (pointer.isPresent()
        && chart.plot().box().contains(pointer.get().x, pointer.get().y)) {
      Reading reading = read(pointer.get());
      overlay = Crosshair.of(reading, chart.plot(), scene().page());
      hair = OptionalDouble.of(reading.x());
      cursor = reading.request().isPresent() ? SWT.CURSOR_HAND : cursor;
    }
    chart.area().setCursor(canvas.getDisplay().getSystemCursor(cursor));
    chart.setOverlay(overlay);
    canvas.echo(chart, hair);
  }

  private void press(Event event) {
    chart.area().forceFocus();
    Plot plot = chart.plot();
    if (event.button == 2 || event.button == 1 && (event.stateMask & SWT.SHIFT) != 0) {
      drag = Optional.of(new Drag(Mode.PAN, onPage(event), plot));
    } else if (event.button == 1 && event.count == 1) {
      boolean picks = plot.panel().drag().isPresent() && (event.stateMask & SWT.MOD1) == 0;
      drag = Optional.of(new Drag(picks ? Mode.PICK : Mode.ZOOM, onPage(event), plot));
    } else if (event.button == 1 && read(onPage(event)).request().isEmpty()) {
      canvas.setView(canvas.view().unzoomed());
    }
  }

  private void move(Event event) {
    Point at = onPage(event);
    pointer = Optional.of(at);
    if (drag.isPresent() && drag.get().mode() == Mode.PAN) {
      Plot origin = drag.get().plot();
      Point start = drag.get().start();
      zoomTo(origin.x().panned(at.x - start.x), origin.y().panned(at.y - start.y));
    } else {
      refresh();
    }
  }

  private void release(Event event) {
    if (drag.isEmpty()) {
      return;
    }
    Drag ended = drag.get();
    Point at = onPage(event);
    drag = Optional.empty();
    refresh();
    Plot plot = chart.plot();
    if (ended.mode() != Mode.PAN && !isFar(ended, at)) {
      read(at).request().ifPresent(canvas::request);
    } else if (ended.mode() == Mode.PICK) {
      Probe.dragged(plot, ended.start().x, at.x).ifPresent(canvas::request);
    } else if (ended.mode() == Mode.ZOOM) {
      Box box = selection(ended, at);
      zoomTo(
          plot.x().between(box.x(), box.right()).filter(range -> box.width() < plot.box().width()),
          plot.y()
              .between(box.y(), box.bottom())
              .filter(range -> box.height() < plot.box().height()));
    }
  }

  private void wheel(Event event) {
    event.doit = false;
    Point at = onPage(event);
    double factor = Math.pow(ZOOM_STEP, Math.clamp(event.count / 3.0, -2, 2));
    Plot plot = chart.plot();
    zoomTo(
        plot.x().zoomed(at.x, factor),
        plot.y().zoomed(at.y, factor).filter(range -> (event.stateMask & SWT.MOD1) == 0));
  }

  private void key(Event event) {
    Plot plot = chart.plot();
    Box box = plot.box();
    switch (event.keyCode) {
      case SWT.ARROW_LEFT -> zoomTo(plot.x().panned(PAN_STEP * box.width()), Optional.empty());
      case SWT.ARROW_RIGHT -> zoomTo(plot.x().panned(-PAN_STEP * box.width()), Optional.empty());
      case SWT.ARROW_UP -> zoomTo(Optional.empty(), plot.y().panned(PAN_STEP * box.height()));
      case SWT.ARROW_DOWN -> zoomTo(Optional.empty(), plot.y().panned(-PAN_STEP * box.height()));
      case SWT.HOME -> canvas.setView(canvas.view().unzoomed());
      case SWT.ESC -> {
        drag = Optional.empty();
        refresh();
      }
      default -> {
        if ("+=-".indexOf(event.character) >= 0) {
          double factor = event.character == '-' ? 1 / ZOOM_STEP : ZOOM_STEP;
          zoomTo(plot.x().zoomed(box.centerX(), factor), plot.y().zoomed(box.centerY(), factor));
        }
      }
    }
  }

  private void zoomTo(Optional<Interval> x, Optional<Interval> y) {
    View view = canvas.view();
    if (x.isPresent()) {
      view = view.zoomed(chart.plot(), Along.X, x.get());
    }
    if (y.isPresent()) {
      view = view.zoomed(chart.plot(), Along.Y, y.get());
    }
    canvas.setView(view);
  }

  private static boolean isFar(Drag drag, Point at) {
    return Math.abs(at.x - drag.start().x) >= SLACK
        || drag.mode() == Mode.ZOOM && Math.abs(at.y - drag.start().y) >= SLACK;
  }

  private Box selection(Drag current, Point at) {
    Box area = chart.plot().box();
    Point start = current.start();
    boolean allX = Math.abs(at.x - start.x) < SLACK;
    boolean allY = current.mode() == Mode.PICK || Math.abs(at.y - start.y) < SLACK;
    return Box.between(
        allX ? area.x() : start.x,
        allY ? area.y() : start.y,
        allX ? area.right() : Math.clamp(at.x, area.x(), area.right()),
        allY ? area.bottom() : Math.clamp(at.y, area.y(), area.bottom()));
  }

  private Reading read(Point at) {
    return Probe.at(scene(), chart.plot(), at.x, at.y);
  }

  private Scene scene() {
    return canvas.scene().orElseThrow();
  }

  private Point onPage(Event event) {
    Box box = chart.plot().box();
    return new Point(event.x + (int) box.x(), event.y + (int) box.y());
  }
}
