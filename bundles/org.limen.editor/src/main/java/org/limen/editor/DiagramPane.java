package org.limen.editor;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.limen.chart.diagram.FlowDiagram;
import org.limen.chart.draw.Box;
import org.limen.chart.draw.Drawing;
import org.limen.chart.draw.TextMetrics;
import org.limen.chart.draw.Theme;
import org.limen.chart.export.FigureFiles;
import org.limen.chart.swt.Exporter;
import org.limen.chart.swt.GlyphPainter;
import org.limen.model.Model;

/** The flow diagram. While the text has errors it keeps the last good one, faded. */
final class DiagramPane {
  private static final float MIN_ZOOM = 0.7f;
  private static final int PRINT_WIDTH = 680;

  private final ScrolledComposite scroller;
  private final Canvas canvas;
  private final GlyphPainter painter;
  private Theme theme = Theme.LIGHT;
  private Optional<Model> model = Optional.empty();
  private Optional<FlowDiagram> diagram = Optional.empty();
  private boolean stale;
  private float zoom = 1;

  DiagramPane(Composite parent, Consumer<String> onCompartment) {
    scroller = new ScrolledComposite(parent, SWT.H_SCROLL | SWT.V_SCROLL);
    canvas = new Canvas(scroller, SWT.DOUBLE_BUFFERED);
    painter = new GlyphPainter(canvas);
    scroller.setContent(canvas);
    scroller.setExpandHorizontal(true);
    scroller.setExpandVertical(true);
    scroller.addListener(SWT.Resize, event -> arrange());
    canvas.addListener(SWT.Paint, event -> paint(event.gc));
    canvas.addListener(SWT.MouseUp, event -> compartmentAt(event).ifPresent(onCompartment));
    canvas.addListener(
        SWT.MouseMove,
        event ->
            canvas.setCursor(
                compartmentAt(event).isPresent()
                    ? event.display.getSystemCursor(SWT.CURSOR_HAND)
                    : null));
    Menu menu = new Menu(canvas);
    for (Exporter.Format format : List.of(Exporter.Format.SVG, Exporter.Format.PNG)) {
      MenuItem item = new MenuItem(menu, SWT.PUSH);
      item.setText("Export " + format.label() + "…");
      item.addListener(SWT.Selection, event -> export(format));
      menu.addListener(SWT.Show, event -> item.setEnabled(diagram.isPresent()));
    }
    canvas.setMenu(menu);
  }

  Control control() {
    return scroller;
  }

  Optional<FlowDiagram> diagram() {
    return diagram;
  }

  void show(Optional<Model> checked) {
    stale = checked.isEmpty();
    model = checked.or(() -> model);
    arrange();
  }

  void setTheme(Theme newTheme) {
    theme = newTheme;
    arrange();
  }

  private void arrange() {
    Point room = scroller.getSize();
    diagram = model.flatMap(known -> FlowDiagram.of(known, room.x / MIN_ZOOM, theme, painter));
    int width = diagram.map(each -> each.drawing().width()).orElse(1);
    int height = diagram.map(each -> each.drawing().height()).orElse(1);
    zoom =
        Math.clamp(
            Math.min((float) room.x / (width + 1), (float) room.y / (height + 1)), MIN_ZOOM, 1);
    scroller.setMinSize((int) (width * zoom), (int) (height * zoom));
    canvas.redraw();
  }

  /** The part of the drawing's plane that the canvas covers, with the drawing in its middle. */
  private Box window(Drawing drawing) {
    double width = canvas.getSize().x / zoom;
    double height = canvas.getSize().y / zoom;
    return new Box(
        Math.rint((drawing.width() - width) / 2),
        Math.rint((drawing.height() - height) / 2),
        width,
        height);
  }

  private void paint(GC gc) {
    if (diagram.isEmpty()) {
      gc.setForeground(GlyphPainter.color(theme.muted()));
      gc.drawText(
          model.isEmpty()
              ? "The flow diagram appears when the model has no errors."
              : "No diagram is drawn for more than " + FlowDiagram.MAX_STATES + " compartments.",
          12,
          12,
          true);
      return;
    }
    Drawing drawing = diagram.get().drawing();
    painter.paint(gc, drawing.glyphs(), window(drawing), zoom);
    if (stale) {
      gc.setAlpha(150);
      gc.setBackground(GlyphPainter.color(theme.paper()));
      gc.fillRectangle(canvas.getClientArea());
    }
  }

  private Optional<String> compartmentAt(Event event) {
    return diagram.flatMap(
        shown -> {
          Box window = window(shown.drawing());
          return shown.compartments().entrySet().stream()
              .filter(
                  place ->
                      place
                          .getValue()
                          .contains(window.x() + event.x / zoom, window.y() + event.y / zoom))
              .map(Map.Entry::getKey)
              .findFirst();
        });
  }

  private void export(Exporter.Format format) {
    model
        .flatMap(known -> FlowDiagram.of(known, PRINT_WIDTH, Theme.LIGHT, TextMetrics.ESTIMATED))
        .ifPresent(
            printed ->
                Exporter.run(
                    canvas,
                    "flows",
                    format,
                    (Path file) -> FigureFiles.write(file, printed.drawing())));
  }
}
