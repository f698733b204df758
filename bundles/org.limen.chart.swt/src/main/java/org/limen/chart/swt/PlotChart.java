package org.limen.chart.swt;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.swt.SWT;
import org.eclipse.swt.events.PaintEvent;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.graphics.Transform;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Layout;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.swtchart.Chart;
import org.eclipse.swtchart.IAxis;
import org.eclipse.swtchart.ICustomPaintListener;
import org.eclipse.swtchart.ILineSeries;
import org.eclipse.swtchart.ISeries;
import org.eclipse.swtchart.ISeriesSet;
import org.eclipse.swtchart.LineStyle;
import org.eclipse.swtchart.Range;
import org.eclipse.swtchart.model.DoubleArraySeriesModel;
import org.limen.chart.Axis;
import org.limen.chart.draw.Glyph;
import org.limen.chart.draw.Pen;
import org.limen.chart.layout.Plot;
import org.limen.chart.layout.Scale;

/**
 * The inside of one panel, as an SWTChart chart. Curves are its line series. What SWTChart lacks
 * (maps, bands, labels, calendar axes and sound log ticks) comes from the shared layout.
 */
final class PlotChart {
  /** SWTChart has no gaps, so each piece is a series; a curve in more pieces is painted instead. */
  private static final int MAX_PIECES = 16;

  /**
   * SWTChart rounds to whole pixels, which makes curves wobble. So its axes span this fraction of
   * the view, and the GC shrinks its drawing by as much.
   */
  private static final int SUBPIXELS = 8;

  private final Chart chart;
  private final GlyphPainter painter;
  private final List<Glyph> front = new ArrayList<>();
  private List<Glyph> overlay = List.of();
  private Plot plot;

  PlotChart(Composite parent, GlyphPainter painter) {
    this.painter = painter;
    chart = new Chart(parent, Chart.NO_AXIS_POSITION_UPDATE);
    // The axes are hidden, and cannot paint without the bounds that its own layout would give them.
    for (Listener listener : chart.getListeners(SWT.Paint)) {
      chart.removeListener(SWT.Paint, listener);
    }
    chart.suspendUpdate(true);
    chart.setLayout(new PlotAreaOnly());
    chart.enableCompress(false);
    chart.getTitle().setVisible(false);
    chart.getLegend().setVisible(false);
    for (IAxis axis : chart.getAxisSet().getAxes()) {
      axis.getTitle().setVisible(false);
      axis.getTick().setVisible(false);
      axis.getGrid().setStyle(LineStyle.NONE);
    }
    paint(true, () -> plot.behind());
    paint(false, () -> front);
    paint(false, () -> overlay);
  }

  Plot plot() {
    return plot;
  }

  /** The control that gets the mouse and the keys. */
  Control area() {
    return chart.getPlotArea().getControl();
  }

  void dispose() {
    chart.dispose();
  }

  /** Shows a crosshair or a selection on top of the plot. */
  void setOverlay(List<Glyph> glyphs) {
    overlay = glyphs;
    area().redraw();
  }

  void show(Plot newPlot, Color paper) {
    plot = newPlot;
    overlay = List.of();
    IAxis x = chart.getAxisSet().getXAxis(0);
    IAxis y = chart.getAxisSet().getYAxis(0);
    x.enableLogScale(false);
    y.enableLogScale(false);
    updateSeries();
    follow(x, plot.x(), plot.box().x(), plot.box().width());
    follow(y, plot.y(), plot.box().y(), plot.box().height());
    y.setReversed(plot.y().axis().kind() == Axis.Kind.CATEGORY);
    if (!paper.equals(area().getBackground())) {
      area().setBackground(paper);
    }
    Rectangle bounds = GlyphPainter.rectangle(plot.box());
    if (!bounds.equals(chart.getBounds())) {
      chart.setBounds(bounds);
      // Not left to the layout, which the workbench may have deferred.
      area().setBounds(chart.getClientArea());

      // The axes learn their length only in an update, which is too slow to run for every change.
      chart.suspendUpdate(false);
      chart.suspendUpdate(true);
    }
    area().redraw();
  }

  private static void follow(IAxis axis, Scale scale, double start, double length) {
    axis.setRange(new Range(scale.value(start), scale.value(start + length / SUBPIXELS)));
    axis.enableLogScale(scale.isLog());
  }

  private void updateSeries() {
    front.clear();
    Set<String> ids = new HashSet<>();
    for (Plot.Curve curve : plot.curves()) {
      if (curve.lines().paths().size() > MAX_PIECES) {
        front.add(curve.lines());
      } else {
        for (double[] path : curve.lines().paths()) {
          String id = "line " + ids.size();
          ids.add(id);
          fill(series(id), curve, path);
        }
      }
    }
    front.addAll(plot.front());
    for (ISeries<?> series : chart.getSeriesSet().getSeries()) {
      if (!ids.contains(series.getId())) {
        chart.getSeriesSet().deleteSeries(series.getId());
      }
    }
  }

  @SuppressWarnings("unchecked") // A new series takes any type of data model.
  private ILineSeries<Integer> series(String id) {
    ISeriesSet set = chart.getSeriesSet();
    ISeries<?> known = set.getSeries(id);
    return (ILineSeries<Integer>)
        (known == null ? set.createSeries(ISeries.SeriesType.LINE, id) : known);
  }

  private void fill(ILineSeries<Integer> series, Plot.Curve curve, double[] path) {
    double[] xs = new double[path.length / 2];
    double[] ys = new double[xs.length];
    for (int i = 0; i < xs.length; i++) {
      xs[i] = plot.x().value(path[2 * i]);
      ys[i] = plot.y().value(path[2 * i + 1]);
    }
    Pen pen = curve.lines().pen();
    series.setDataModel(new DoubleArraySeriesModel(xs, ys));
    series.setDescription(curve.label());
    series.setSymbolType(ILineSeries.PlotSymbolType.NONE);
    series.setAntialias(SWT.ON);
    series.setLineWidth((int) Math.round(pen.width() * SUBPIXELS));
    series.setLineColor(GlyphPainter.color(pen.color()));
    series.setLineStyle(
        switch (pen.stroke()) {
          case SOLID, HAIRLINE -> LineStyle.SOLID;
          case DASHED -> LineStyle.DASH;
          case DOTTED -> LineStyle.DOT;
          case DASH_DOT -> LineStyle.DASHDOT;
        });
  }

  /** Gives the plot area the whole chart, with no margins. */
  private final class PlotAreaOnly extends Layout {
    @Override
    protected Point computeSize(Composite composite, int widthHint, int heightHint, boolean flush) {
      return composite.getSize();
    }

    @Override
    protected void layout(Composite composite, boolean flush) {
      area().setBounds(composite.getClientArea());
    }
  }

  private void paint(boolean behind, Supplier<List<Glyph>> glyphs) {
    chart
        .getPlotArea()
        .addCustomPaintListener(
            new ICustomPaintListener() {
              @Override
              public void paintControl(PaintEvent event) {
                painter.paint(event.gc, glyphs.get(), plot.box(), 1);
                if (behind) {
                  Transform shrink =
                      new Transform(event.display, 1f / SUBPIXELS, 0, 0, 1f / SUBPIXELS, 0, 0);
                  event.gc.setTransform(shrink);
                  shrink.dispose();
                }
              }

              @Override
              public boolean drawBehindSeries() {
                return behind;
              }
            });
  }
}
