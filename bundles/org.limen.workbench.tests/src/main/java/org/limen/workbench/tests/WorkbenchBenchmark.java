package org.limen.workbench.tests;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.eclipse.core.runtime.Platform;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Resource;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Listener;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.limen.catalog.Entry;
import org.limen.chart.Figure;
import org.limen.chart.swt.FigureViewer;
import org.limen.workbench.editors.Tabs;
import org.limen.workbench.files.Origin;
import org.limen.workbench.session.Session;
import org.limen.workbench.session.Track;
import org.limen.workbench.widgets.ValueSlider;

/**
 * Measures the running workbench, and prints the figures. It is no test, so the build leaves it
 * out; docs/workbench.md has the command. Run alone, it starts in a workbench just launched.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class WorkbenchBenchmark {
  private static final int SLIDER_MOVES = 100;
  private static final int TABS = 200;
  private static final int WARM_UP_TABS = 20;

  /** The CPU time tells the workbench's own work from waiting on a busy machine. */
  private record Stall(String during, double millis, double cpuMillis) {}

  private final Origin example =
      new Origin.Example(Platform.getProduct().getProperty("firstExample"));

  @Test
  @Order(1)
  void firstResultsAndSlider() {
    firstResults();
    slider();
  }

  private void firstResults() {
    Tabs.open(example);
    Ui.chart().update();
    report(
        "First results after the launch of Java",
        ManagementFactory.getRuntimeMXBean().getUptime(),
        "ms");
    report("  CPU time of the UI thread until then", cpuNanos() / 1e6, "ms");
  }

  /** From the mouse event until the new verdict and the new chart have been painted. */
  private void slider() {
    ValueSlider slider = Ui.find(ValueSlider.class, "phi");
    FigureViewer chart = Ui.chart();
    Session session = Ui.settle().session();
    StyledText verdict = Ui.find(StyledText.class, "Verdict");
    var painted = new AtomicReference<>(chart.figure().orElseThrow());
    var paintedVerdict = new AtomicReference<>(verdict.getText());
    Listener onPaint =
        event -> {
          if (event.widget == verdict) {
            paintedVerdict.set(verdict.getText());
          } else if (event.widget instanceof Control control && isInside(control, chart)) {
            painted.set(chart.figure().orElseThrow());
          }
        };
    Ui.display().addFilter(SWT.Paint, onPaint);
    long uiCpu = 0;
    long allCpu = 0;
    double[] millis = new double[SLIDER_MOVES];
    Ui.mouse(slider, SWT.MouseDown, slider.pixelOf(0.1), 0);
    Ui.settle();
    for (int move = -SLIDER_MOVES; move < SLIDER_MOVES; move++) {
      if (move == 0) {
        uiCpu = cpuNanos();
        allCpu = allCpuNanos();
      }
      Figure before = chart.figure().orElseThrow();
      long start = System.nanoTime();
      Ui.mouse(slider, SWT.MouseMove, slider.pixelOf(0.3 + 0.02 * Math.floorMod(move, 30)), 0);
      Ui.waitUntil("the new chart is painted", () -> painted.get() != before && session.isIdle());
      Ui.waitUntil(
          "the new verdict is painted", () -> verdict.getText().equals(paintedVerdict.get()));
      millis[Math.max(0, move)] = (System.nanoTime() - start) / 1e6;
    }

    Ui.display().removeFilter(SWT.Paint, onPaint);
    Ui.mouse(slider, SWT.MouseUp, slider.pixelOf(0.72), 0);
    Arrays.sort(millis);
    report("Slider to redrawn verdict and chart, least", millis[0], "ms");
    report("Slider to redrawn verdict and chart, median", millis[SLIDER_MOVES / 2], "ms");
    report(
        "Slider to redrawn verdict and chart, 95th percentile",
        millis[SLIDER_MOVES * 95 / 100],
        "ms");
    report("  CPU time of a move, UI thread", (cpuNanos() - uiCpu) / 1e6 / SLIDER_MOVES, "ms");
    report(
        "  CPU time of a move, all threads", (allCpuNanos() - allCpu) / 1e6 / SLIDER_MOVES, "ms");
  }

  /** The longest single event while each analysis of each example runs on show. */
  @Test
  @Order(2)
  void stalls() {
    List<Stall> stalls = new ArrayList<>();
    for (Entry each : Samples.examples()) {
      Tabs.page().closeAllEditors(false);
      Session session = Tabs.open(new Origin.Example(each.name())).orElseThrow().session();
      Ui.waitUntil("the model is read", () -> session.front().isPresent());
      for (Track track : session.tracks().all()) {
        stalls.add(longestEvent(each.name() + ", " + track.title(), session, track));
      }
    }
    Stall waited = Collections.max(stalls, Comparator.comparingDouble(Stall::millis));
    Stall worked = Collections.max(stalls, Comparator.comparingDouble(Stall::cpuMillis));
    report("Longest stall (" + waited.during() + ")", waited.millis(), "ms");
    report("Longest stall in CPU time (" + worked.during() + ")", worked.cpuMillis(), "ms");
    long over = stalls.stream().filter(stall -> stall.millis() > 100).count();
    report("Analyses with a stall over 100 ms, of " + stalls.size(), over, "");
  }

  private static Stall longestEvent(String during, Session session, Track track) {
    session.bringForward(track);
    track.run();
    long longest = 0;
    long longestCpu = 0;
    long quietSince = System.nanoTime();
    while (System.nanoTime() - quietSince < TimeUnit.MILLISECONDS.toNanos(100)) {
      long start = System.nanoTime();
      long startCpu = cpuNanos();
      boolean handled = Ui.display().readAndDispatch();
      longest = Math.max(longest, System.nanoTime() - start);
      longestCpu = Math.max(longestCpu, cpuNanos() - startCpu);
      quietSince = track.status() == Track.Status.RUNNING ? System.nanoTime() : quietSince;
      if (!handled) {
        Ui.display().timerExec(10, () -> {});
        Ui.display().sleep();
      }
    }
    return new Stall(during, longest / 1e6, longestCpu / 1e6);
  }

  private static long allCpuNanos() {
    var threads = ManagementFactory.getThreadMXBean();
    return Arrays.stream(threads.getAllThreadIds()).map(threads::getThreadCpuTime).sum();
  }

  private static long cpuNanos() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }

  @Test
  @Order(3)
  void tabs() {
    List<String> leaks = new CopyOnWriteArrayList<>();
    Resource.setNonDisposeHandler(leak -> leaks.add(Ui.origin(leak)));
    openAndClose(WARM_UP_TABS);
    long heap = usedHeap();
    long widgets = widgets();
    int threads = Thread.activeCount();
    long start = System.nanoTime();
    openAndClose(TABS);
    report(
        "A tab opened, its three pages shown, and closed",
        (System.nanoTime() - start) / 1e6 / TABS,
        "ms");
    report("Growth of the heap over " + TABS + " tabs", (usedHeap() - heap) / 1e6, "MB");
    report("Growth in widgets", widgets() - widgets, "");
    report("Growth in threads", Thread.activeCount() - threads, "");
    report("Fonts, images and other handles never disposed", leaks.size(), "");
    leaks.stream().distinct().forEach(System.out::println);
  }

  private void openAndClose(int count) {
    for (int i = 0; i < count; i++) {
      Tabs.page().closeAllEditors(false);
      Tabs.open(example);
      Ui.chart();
      List.of("Model", "Source", "Setup").forEach(Ui::click);
    }
    Tabs.page().closeAllEditors(false);
    Ui.drain();
  }

  private static boolean isInside(Control control, Composite parent) {
    return control != null && (control == parent || isInside(control.getParent(), parent));
  }

  private static long usedHeap() {
    for (int i = 0; i < 3; i++) {
      System.gc();
      Ui.drain();
    }
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  private static long widgets() {
    return Stream.of(Ui.display().getShells()).mapToLong(WorkbenchBenchmark::count).sum();
  }

  private static long count(Control control) {
    return 1
        + (control instanceof Composite parent
            ? Stream.of(parent.getChildren()).mapToLong(WorkbenchBenchmark::count).sum()
            : 0);
  }

  private static void report(String label, double value, String unit) {
    System.out.printf(Locale.ROOT, "  %-70s %10.1f %s%n", label, value, unit);
  }
}
