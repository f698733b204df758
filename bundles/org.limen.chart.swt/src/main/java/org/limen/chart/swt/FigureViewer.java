package org.limen.chart.swt;

import static org.eclipse.swt.events.SelectionListener.widgetSelectedAdapter;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Scale;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Request;
import org.limen.chart.Shape;
import org.limen.chart.Shape.Along;
import org.limen.chart.draw.Theme;
import org.limen.chart.export.FigureFiles;
import org.limen.chart.layout.Legend;
import org.limen.chart.layout.Maps;
import org.limen.chart.layout.Scene;
import org.limen.chart.layout.View;
import org.limen.chart.text.Notation;

/** Shows any figure, with a crosshair, zoom, pan, log scales, series toggles and export. */
public final class FigureViewer extends Composite {
  private static final String HELP =
      """
      Zoom: drag a box, turn the wheel (with Ctrl, x only), or press + and −
      Pan: drag with Shift or the middle button, or press the arrow keys
      Show everything: double-click, or press Home""";
  private static final int MIN_STACKED_HEIGHT = 70;
  private static final int MIN_TILED_HEIGHT = 150;
  private static final int SLIDER_PAGES = 12;

  private final List<Consumer<Request>> listeners = new ArrayList<>();
  private final CLabel title;
  private final FlatButton log;
  private final FlatButton reset;
  private final FlatButton export;
  private final ScrolledComposite scroller;
  private final FigureCanvas canvas;
  private final Scale slider;
  private final Menu exports;
  private Notation notation = Notation.NONE;
  private Optional<Runnable> designer = Optional.empty();

  public FigureViewer(Composite parent) {
    super(parent, SWT.NONE);
    setData("org.eclipse.e4.ui.css.disabled", true);
    GridLayoutFactory.fillDefaults()
        .numColumns(4)
        .extendedMargins(0, 4, 3, 0)
        .spacing(2, 0)
        .applyTo(this);
    title = new CLabel(this, SWT.NONE);
    title.setLeftMargin(8);
    title.setToolTipText(HELP);
    title.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT));
    GridDataFactory.fillDefaults().grab(true, false).hint(40, SWT.DEFAULT).applyTo(title);
    exports = new Menu(this);
    addExports(exports);
    addDisposeListener(event -> exports.dispose());
    log = new FlatButton(this, "Log", "Log scale on the y axis", () -> switchLog(Along.Y));
    reset =
        new FlatButton(this, "Reset", "Show all the data (Home)", () -> setView(view().unzoomed()));
    export = new FlatButton(this, "Export", "", () -> exports.setVisible(true));
    scroller = new ScrolledComposite(this, SWT.V_SCROLL);
    GridDataFactory.fillDefaults().span(4, 1).grab(true, true).hint(200, 120).applyTo(scroller);
    canvas =
        new FigureCanvas(
            scroller,
            this::updateTools,
            request -> listeners.forEach(each -> each.accept(request)));
    Menu menu = new Menu(canvas);
    menu.addListener(SWT.Show, event -> fill(menu));
    canvas.setMenu(menu);
    scroller.setContent(canvas);
    scroller.setExpandHorizontal(true);
    scroller.setExpandVertical(true);
    slider = new Scale(this, SWT.HORIZONTAL);
    slider.setToolTipText("The time that the map shows");
    slider
        .getAccessible()
        .addAccessibleListener(
            AccessibleListener.getNameAdapter(event -> event.result = slider.getToolTipText()));
    slider.addListener(SWT.Selection, event -> setView(view().atFrame(slider.getSelection())));
    GridDataFactory.fillDefaults().span(4, 1).grab(true, false).exclude(true).applyTo(slider);
    slider.setVisible(false);
    setDark(false);
    updateTools();
  }

  /** Shows a figure. One with the id of the last keeps the user's zoom, scales and toggles. */
  public void setFigure(Figure next) {
    Figure figure = figure().map(next::stackedLike).orElse(next);
    String text = notation.unstyled(figure.title()).replace("&", "&&");
    if (!text.equals(title.getText())) {
      title.setText(text);
    }
    canvas.setFigure(figure);
    updateSlider(Maps.among(figure.layers()).filter(map -> map.frames().size() > 1));
    int rows = Math.ceilDiv(figure.panels().size(), figure.columns());
    int minHeight = rows * (figure.columns() > 1 ? MIN_TILED_HEIGHT : MIN_STACKED_HEIGHT);
    if (scroller.getMinHeight() != minHeight) {
      scroller.setMinHeight(minHeight);
    }
  }

  /** Sets these names as symbols, from the next figure on. */
  public void setNotation(Notation other) {
    if (other != notation) {
      notation = other;
      canvas.setNotation(other);
    }
  }

  /** Puts an item at the top of the exports, which prepares the figure for print. */
  public void onDesign(Runnable action) {
    designer = Optional.of(action);
    Stream.of(exports.getItems()).forEach(MenuItem::dispose);
    addExports(exports);
  }

  /** The first plot takes the keyboard, so that the keys for zoom and pan work at once. */
  @Override
  public boolean setFocus() {
    return canvas.focusPlot() || super.setFocus();
  }

  public Optional<Figure> figure() {
    return canvas.figure();
  }

  /** The figure as it is laid out now. */
  public Optional<Scene> scene() {
    return canvas.scene();
  }

  public View view() {
    return canvas.view();
  }

  public void setView(View view) {
    canvas.setView(view);
  }

  public void setDark(boolean dark) {
    Theme theme = dark ? Theme.DARK : Theme.LIGHT;
    for (Control control : List.of(this, title, scroller, slider)) {
      control.setBackground(GlyphPainter.color(theme.paper()));
      control.setForeground(GlyphPainter.color(theme.ink()));
    }
    List.of(log, reset, export).forEach(button -> button.setTheme(theme));
    canvas.setTheme(theme);
  }

  /** Calls the listener when the user clicks or drags where the figure offers an action. */
  public void onRequest(Consumer<Request> listener) {
    listeners.add(listener);
  }

  /** Saves the figure as it is shown, as an image, or its data as {@code .csv}. */
  public void export(Path file) {
    FigureFiles.write(file, figure().orElseThrow(), view(), notation);
  }

  /** Asks for a file, and saves it in the background. */
  private void exportWithDialog(Exporter.Format format) {
    View shown = view();
    Notation names = notation;
    figure()
        .ifPresent(
            figure ->
                Exporter.run(
                    this,
                    figure.id(),
                    format,
                    file -> FigureFiles.write(file, figure, shown, names)));
  }

  private void updateSlider(Optional<Shape.Regions> map) {
    map.ifPresent(
        moving -> {
          slider.setMaximum(moving.frames().size() - 1);
          slider.setPageIncrement(Math.max(1, moving.frames().size() / SLIDER_PAGES));
          slider.setSelection(view().frame().orElse(moving.shown()));
        });
    if (slider.getVisible() != map.isPresent()) {
      slider.setVisible(map.isPresent());
      ((GridData) slider.getLayoutData()).exclude = map.isEmpty();
      layout();
    }
  }

  private void updateTools() {
    log.setEnabled(!numericAxes(Along.Y).isEmpty());
    log.setSelected(isLog(Along.Y));
    reset.setEnabled(!view().zoom().isEmpty());
  }

  private List<Axis> numericAxes(Along along) {
    return scene().stream()
        .flatMap(scene -> scene.plots().stream())
        .filter(plot -> Maps.among(plot.layers()).isEmpty())
        .map(plot -> plot.scale(along).axis())
        .filter(Axis::numeric)
        .toList();
  }

  private boolean isLog(Along along) {
    return numericAxes(along).stream().anyMatch(axis -> axis.kind() == Axis.Kind.LOG);
  }

  private void switchLog(Along along) {
    setView(view().withLog(along, !isLog(along)));
  }

  private void fill(Menu menu) {
    for (MenuItem item : menu.getItems()) {
      item.dispose();
    }
    item(menu, SWT.PUSH, "Reset Zoom", () -> setView(view().unzoomed()))
        .setEnabled(reset.getEnabled());
    for (Along along : Along.values()) {
      MenuItem item = item(menu, SWT.CHECK, "Log Scale on " + along, () -> switchLog(along));
      item.setSelection(isLog(along));
      item.setEnabled(!numericAxes(along).isEmpty());
    }
    MenuItem cascade = new MenuItem(menu, SWT.CASCADE);
    cascade.setText("Series");
    Menu series = new Menu(cascade);
    cascade.setMenu(series);
    for (Legend.Entry entry : scene().map(scene -> scene.legend().entries()).orElse(List.of())) {
      if (entry.toggle().isPresent()) {
        item(series, SWT.CHECK, notation.unstyled(entry.label()), () -> canvas.toggle(entry))
            .setSelection(entry.shown());
      }
    }
    cascade.setEnabled(series.getItemCount() > 0);
    new MenuItem(menu, SWT.SEPARATOR);
    addExports(menu);
  }

  private void addExports(Menu menu) {
    designer.ifPresent(action -> item(menu, SWT.PUSH, "Figure for a Journal…", action));
    for (Exporter.Format format : Exporter.Format.values()) {
      item(menu, SWT.PUSH, "Export " + format.label() + "…", () -> exportWithDialog(format));
    }
  }

  private static MenuItem item(Menu menu, int style, String text, Runnable action) {
    MenuItem item = new MenuItem(menu, style);
    item.setText(text.replace("&", "&&"));
    item.addSelectionListener(widgetSelectedAdapter(event -> action.run()));
    return item;
  }
}
