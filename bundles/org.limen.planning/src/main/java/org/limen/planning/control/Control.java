package org.limen.planning.control;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.limen.ensemble.output.Horizon;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Pulse;
import org.limen.model.Range;
import org.limen.model.Schedule;
import org.limen.model.Values;
import org.limen.model.expr.Expr;
import org.limen.model.structure.Dependencies;
import org.limen.model.structure.PulseTrain;
import org.limen.model.structure.TimeVarying;
import org.limen.solver.Times;

/**
 * A parameter that may change in the course of a run.
 *
 * @param idle its value when it is not used
 * @param pulses the positions of the pulses that read it
 * @param inRates whether an equation reads it
 * @param isDose whether only timed pulses read it, so that it has a value for each firing
 */
public record Control(
    Expr.Param parameter,
    Range range,
    double idle,
    List<Integer> pulses,
    boolean inRates,
    boolean isDose) {
  /** The most values that one control may take. */
  public static final int MOST_VALUES = 2000;

  /** The parameter at a position, or an {@link InputException} if it cannot change in time. */
  public static Control of(Values values, int index, Range range) {
    Model model = values.model();
    Expr.Param parameter = model.parameterReference(index);
    if (!(range.width() > 0 && Double.isFinite(range.width()))) {
      throw new InputException(
          "The range of " + parameter.name() + " must have two finite ends that differ.");
    }
    TimeVarying.requireFree(values, index);
    List<Integer> pulses =
        IntStream.range(0, model.pulses().size())
            .filter(k -> reads(model.pulses().get(k).formulas(), index, values))
            .boxed()
            .toList();
    boolean inRates = reads(model.rates(), index, values);
    if (!inRates && pulses.isEmpty()) {
      throw new InputException(
          "No equation or pulse reads " + parameter.name() + ", so it controls nothing.");
    }
    boolean isDose =
        !inRates && pulses.stream().map(model.pulses()::get).noneMatch(Control::isTriggered);
    return new Control(
        parameter, range, idle(values.parameter(index), range), pulses, inRates, isDose);
  }

  public String name() {
    return parameter.name();
  }

  /** The distinct times in a span at which these timed pulses are due, or the first so many. */
  static double[] firings(Values values, List<Integer> pulses, Horizon span) {
    double slack = Times.rounding(span.to(), span.from());
    double[] times =
        pulses.stream()
            .flatMapToDouble(k -> firings(values, values.model().pulses().get(k), span))
            .filter(time -> time >= span.from() - slack && time <= span.to() + slack)
            .map(time -> Math.clamp(time, span.from(), span.to()))
            .sorted()
            .toArray();
    return IntStream.range(0, times.length)
        .filter(k -> k == 0 || times[k] - times[k - 1] > 2 * slack)
        .mapToDouble(k -> times[k])
        .toArray();
  }

  private static DoubleStream firings(Values values, Pulse pulse, Horizon span) {
    return switch (pulse.schedule()) {
      case Schedule.At at -> at.times().stream().mapToDouble(values::evaluate);
      case Schedule.When when -> DoubleStream.empty();
      case Schedule.Every every -> {
        PulseTrain train = PulseTrain.of(every, values::evaluate);
        double skipped = Math.max(0, Math.floor((span.from() - train.first()) / train.period()));
        yield IntStream.rangeClosed(0, MOST_VALUES + 1).mapToDouble(k -> train.time(skipped + k));
      }
    };
  }

  /** A value at an end of the range is where the model leaves it unused. Otherwise that is 0. */
  private static double idle(double own, Range range) {
    boolean atAnEnd = own == range.low() || own == range.high();
    return atAnEnd || range.low() > 0 || range.high() < 0 ? own : 0;
  }

  private static boolean isTriggered(Pulse pulse) {
    return pulse.schedule() instanceof Schedule.When;
  }

  private static boolean reads(List<? extends Expr> formulas, int index, Values values) {
    return Dependencies.parameters(formulas, values).get(index);
  }
}
