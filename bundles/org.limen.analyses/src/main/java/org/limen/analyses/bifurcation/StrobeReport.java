package org.limen.analyses.bifurcation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.limen.analyses.threshold.Wording;
import org.limen.bifurcation.Stroboscope;
import org.limen.chart.Action;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.dynamics.Attractor;
import org.limen.dynamics.cycle.Lyapunov;
import org.limen.ensemble.Variation;
import org.limen.model.Numbers;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Sink;
import org.limen.scenario.Table;

/** The runs of a stroboscopic diagram as rows, findings, values and a figure. */
final class StrobeReport {
  private static final int MOST_NAMED = 4;

  private final Variation varied;
  private final String quantity;
  private final Wording words;
  private final Sink sink;
  private final Sink.Rows rows;
  private final List<Run> runs = new ArrayList<>();

  /** What a run settles on. */
  private enum Kind {
    EQUILIBRIUM,
    ORBIT,
    CYCLE,
    /** It never repeats, but close runs do not part, as on a torus. */
    IRREGULAR,
    CHAOS,
    UNSETTLED
  }

  /**
   * @param period of an orbit or a cycle
   * @param exponent the largest Lyapunov exponent
   */
  private record Run(
      double value, Kind kind, double period, double exponent, double error, double[] seen) {
    DoubleStream finite() {
      return DoubleStream.of(seen).filter(Double::isFinite);
    }
  }

  StrobeReport(Variation varied, String quantity, Wording words, Sink sink) {
    this.varied = varied;
    this.quantity = quantity;
    this.words = words;
    this.sink = sink;
    rows =
        sink.table(
            Table.primary("strobe", "Stroboscopic diagram", List.of(varied.name(), quantity)));
  }

  /** A transient is no part of the diagram, so a run that has not settled gives no rows. */
  void add(double value, Stroboscope.Flashes flashes) {
    Run run = describe(value, flashes.attractor(), flashes.values());
    runs.add(run);
    if (run.kind() != Kind.UNSETTLED) {
      run.finite().forEach(seen -> rows.add(value, seen));
    }
  }

  private static Run describe(double value, Attractor attractor, double[] seen) {
    return switch (attractor) {
      case Attractor.Steady found -> {
        double growth = found.steady().spectrum().growthRate();
        Kind kind =
            found instanceof Attractor.LimitCycle
                ? Kind.CYCLE
                : found instanceof Attractor.Orbit ? Kind.ORBIT : Kind.EQUILIBRIUM;
        yield new Run(
            value,
            kind,
            found.steady().period(),
            kind == Kind.CYCLE ? Math.max(0, growth) : growth,
            0,
            seen);
      }
      case Attractor.Irregular irregular -> {
        Optional<Lyapunov> lyapunov = irregular.lyapunov();
        yield new Run(
            value,
            irregular.isChaotic() ? Kind.CHAOS : Kind.IRREGULAR,
            0,
            lyapunov.map(Lyapunov::exponent).orElse(Double.NaN),
            lyapunov.map(Lyapunov::error).orElse(0.0),
            seen);
      }
      case Attractor.Undecided undecided -> new Run(value, Kind.UNSETTLED, 0, Double.NaN, 0, seen);
    };
  }

  void finish() {
    sink.value("runs", Data.list(runs.stream().map(StrobeReport::data).toList()));
    Sink.Rows table =
        sink.table(
            Table.detail(
                "runs",
                "What each run settles on",
                List.of(varied.name(), "kind", "period", "lyapunov")));
    runs.forEach(
        run ->
            table.add(
                Data.of(run.value()),
                Data.of(Terms.word(run.kind())),
                Data.of(run.period() > 0 ? run.period() : Double.NaN),
                Data.of(run.exponent())));
    List<Run> chaos = those(run -> run.kind() == Kind.CHAOS);
    chaos.stream()
        .max(Comparator.comparingDouble(Run::exponent))
        .ifPresentOrElse(
            strongest ->
                sink.finding(
                    Finding.detail(
                            "Chaos at "
                                + where(chaos)
                                + ". The largest Lyapunov exponent is "
                                + Numbers.brief(strongest.exponent())
                                + " "
                                + words.perTime()
                                + ", at "
                                + varied.name()
                                + " = "
                                + Terms.number(strongest.value())
                                + ".")
                        .about("chaos")),
            () -> sink.finding(Finding.detail("Chaos: none found.").about("no-chaos")));
    List<Run> irregular = those(run -> run.kind() == Kind.IRREGULAR);
    if (!irregular.isEmpty()) {
      sink.finding(
          Finding.detail(
                  "At "
                      + where(irregular)
                      + " no repeat was found, but close runs do not part: two rhythms beat, or the period is very long.")
              .about("quasi-periodic"));
    }
    List<Run> unsettled = those(run -> run.kind() == Kind.UNSETTLED);
    if (!unsettled.isEmpty()) {
      sink.warning(
          "not-settled",
          "The run has not settled at "
              + where(unsettled)
              + ", and gives no rows there. Raise --settle to let it go on for longer.");
    }
    List<Run> undefined = those(run -> run.finite().count() < run.seen().length);
    if (!undefined.isEmpty()) {
      sink.warning(
          "not-finite",
          quantity + " is not finite at " + where(undefined) + ". Those points are left out.");
    }
  }

  private List<Run> those(Predicate<Run> chosen) {
    return runs.stream().filter(chosen).toList();
  }

  /** "r = 3.6 and 3.7", or "12 of the 200 values of r, from 3.57 to 4". */
  private String where(List<Run> some) {
    return some.size() <= MOST_NAMED
        ? varied.name()
            + " = "
            + Wording.joined(some.stream().map(run -> Terms.number(run.value())).toList(), "and")
        : some.size()
            + " of the "
            + runs.size()
            + " values of "
            + varied.name()
            + ", from "
            + Terms.number(some.getFirst().value())
            + " to "
            + Terms.number(some.getLast().value());
  }

  private static Data data(Run run) {
    Data.Fields fields =
        Data.fields().with("value", run.value()).with("kind", Terms.word(run.kind()));
    fields = run.period() > 0 ? fields.with("period", run.period()) : fields;
    fields = Double.isFinite(run.exponent()) ? fields.with("lyapunov", run.exponent()) : fields;
    return run.error() > 0 ? fields.with("lyapunov_error", run.error()) : fields;
  }

  Figure figure(boolean periodic, boolean log) {
    Axis across =
        Axis.linear(words.axis(varied.factor().index()))
            .range(varied.range().low(), varied.range().high());
    Figure.Builder figure =
        Figure.builder(
                "strobe",
                quantity + (periodic ? " once in each period" : " at its peaks and troughs"))
            .panel(across, log ? Axis.log(quantity) : Axis.linear(quantity))
            .add(points(quantity, those(run -> run.kind() != Kind.UNSETTLED)));
    List<Run> unsettled = those(run -> run.kind() == Kind.UNSETTLED);
    if (!unsettled.isEmpty()) {
      figure.add(points("not settled", unsettled).neutral());
    }
    double highest =
        those(run -> run.kind() == Kind.CHAOS).stream().mapToDouble(Run::exponent).max().orElse(0);
    if (highest > 0) {
      // Where an orbit is most stable the exponent falls without bound.
      figure
          .panel(
              across,
              Axis.linear("Lyapunov exponent " + words.perTime())
                  .range(-2 * highest, 1.2 * highest))
          .add(
              Layer.line(
                  "Lyapunov exponent",
                  runs.stream().mapToDouble(Run::value).toArray(),
                  runs.stream().mapToDouble(Run::exponent).toArray()))
          .add(Layer.level("chaos above", 0));
    }
    return figure.build();
  }

  private Layer points(String name, List<Run> some) {
    return Layer.points(
            name,
            some.stream().flatMapToDouble(run -> run.finite().map(seen -> run.value())).toArray(),
            some.stream().flatMapToDouble(Run::finite).toArray())
        .onClick(Action.edit("Use this value").value(varied.name(), "{x}"));
  }
}
