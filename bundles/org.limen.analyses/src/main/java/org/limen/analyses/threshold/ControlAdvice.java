package org.limen.analyses.threshold;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.limen.analyses.SafeSide;
import org.limen.chart.Action;
import org.limen.chart.Axis;
import org.limen.chart.Figure;
import org.limen.chart.Layer;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Numbers;
import org.limen.model.Progress;
import org.limen.model.Range;
import org.limen.model.Values;
import org.limen.model.index.Wholes;
import org.limen.scenario.Data;
import org.limen.scenario.Finding;
import org.limen.scenario.Sink;
import org.limen.threshold.Threshold;
import org.limen.threshold.critical.CriticalValues;
import org.limen.threshold.critical.Scan;
import org.limen.threshold.critical.SearchRange;

/** Says, for each of a model's controls, what would bring R0 to 1. */
public final class ControlAdvice {
  /** The topic of the caveat that R0 speaks of small introductions only. */
  public static final String SMALL_START = "small-start";

  private static final int MOST_PANELS = 4;

  private final Values values;
  private final Model model;
  private final Wording words;
  private final Sink sink;
  private final double growth;

  ControlAdvice(Threshold threshold, Sink sink) {
    values = threshold.values();
    model = values.model();
    words = new Wording(model);
    growth = threshold.growthRate();
    this.sink = sink;
  }

  /** Says whether there was any control to advise on. */
  boolean emit(Progress progress) {
    List<Integer> controls = model.controls();
    List<String> remedies = new ArrayList<>();
    List<String> others = new ArrayList<>();
    Data.Fields critical = Data.fields();
    Figure.Builder figure =
        Figure.builder("threshold", "Growth of " + words.whenRare() + " against each control");
    int panels = 0;
    for (int i = 0; i < controls.size(); i++) {
      int control = controls.get(i);
      String name = model.parameters().get(control).name();
      Range range = SearchRange.of(values, control);
      try {
        CriticalValues found =
            CriticalValues.find(
                values,
                control,
                range,
                progress.part(i / (double) controls.size(), (i + 1.0) / controls.size()));
        critical = critical.with(name, Data.list(found.values().stream().map(Data::of).toList()));
        Optional<Scan.Crossing> nearest = found.nearest(values.parameter(control));
        if (nearest.isPresent()) {
          remedies.add(change(control, nearest.get(), found));
        } else if (found.bestGrowth() > 0 == growth > 0) {
          others.add(name + " " + span(range));
        } else if (growth > 0) {
          // Only the members' differences keep it above 1.
          remedies.add("give " + name + " one value everywhere, " + span(range));
        }
        if (panels++ < MOST_PANELS) {
          draw(figure, control, found);
        }
      } catch (AnalysisException | InputException undefined) {
        critical = critical.with(name, Data.missing(undefined.getMessage()));
      }
    }
    sink.value("controls", critical);
    say(remedies, others);
    if (panels > 0 && sink.wantsFigures()) {
      sink.figure(figure.columns(Math.min(panels, 2)).build());
    }
    return panels > 0;
  }

  private void say(List<String> remedies, List<String> others) {
    if (!remedies.isEmpty()) {
      sink.finding(
          Finding.advice(
                  growth > 0
                      ? "To bring R0 down to 1, " + String.join(", or ", remedies) + "."
                      : "R0 reaches 1 if you " + String.join(", or ", remedies) + ".")
              .about("controls"));
    }
    if (!others.isEmpty()) {
      String list = Wording.joined(others, "or");
      sink.finding(
          growth > 0
              ? Finding.advice("No " + list + " is enough by itself.").about("no-control")
              : Finding.detail("R0 stays below 1 for any " + list + ".").about("any-control"));
    }
  }

  private String change(int control, Scan.Crossing crossing, CriticalValues all) {
    double now = values.parameter(control);
    String verb = isUneven(control) ? "set " : crossing.value() > now ? "raise " : "lower ";
    return verb
        + model.parameters().get(control).name()
        + (Wholes.of(model).isWhole(control) ? " everywhere" : "")
        + " to "
        + words.amount(
            control,
            crossing.value(),
            SafeSide.of(!crossing.rising()),
            DoubleStream.concat(
                    DoubleStream.of(now, all.growth().firstKey(), all.growth().lastKey()),
                    all.values().stream()
                        .mapToDouble(Double::doubleValue)
                        .filter(other -> other != crossing.value()))
                .toArray());
  }

  private boolean isUneven(int control) {
    return Wholes.of(model).isUneven(control, values);
  }

  private static String span(Range range) {
    return "from "
        + Numbers.significant(range.low(), 4)
        + " to "
        + Numbers.significant(range.high(), 4);
  }

  private void draw(Figure.Builder figure, int control, CriticalValues found) {
    double[] x = found.growth().keySet().stream().mapToDouble(Double::doubleValue).toArray();
    double[] y =
        found.growth().entrySet().stream()
            .mapToDouble(Map.Entry::getValue)
            .map(rate -> Double.isFinite(rate) ? rate : Double.NaN)
            .toArray();
    String name = model.parameters().get(control).name();
    figure
        .panel(Axis.linear(words.axis(control)), Axis.linear("Growth rate " + words.perTime()))
        .add(
            Layer.line("Growth rate", x, y)
                .onClick(Action.edit("Use this value").value(name, "{x}")))
        .add(Layer.level("R0 = 1", 0));
    if (!isUneven(control)) {
      figure.add(Layer.marker("now", values.parameter(control)));
    }
    found
        .values()
        .forEach(value -> figure.add(Layer.point(Numbers.brief(value), value, 0).neutral()));
  }
}
