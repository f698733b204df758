package org.limen.threshold.season;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.limen.dynamics.steady.Campaigns;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.ModelBuilder;
import org.limen.model.Parameter;
import org.limen.model.Progress;
import org.limen.model.Values;
import org.limen.model.data.Calendar;
import org.limen.model.data.Curve;
import org.limen.model.data.Records;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Substitution;
import org.limen.model.expr.Term;
import org.limen.threshold.Threshold;
import org.limen.threshold.infection.Rewritten;

/**
 * A model whose inputs and seasonal terms stay as they are at one time. Its populations settle to
 * those conditions, and its endless pulses go on. One thread may use it at a time.
 */
public final class Standstill {
  private final Values values;
  private final Frozen frozen;
  private final Values start;
  private final Progress progress;

  /** By the values of the terms in t, as weather often comes round again. */
  private final Map<List<Double>, Double> known = new HashMap<>();

  /**
   * @param defaults those of the model with one more parameter in place of the time
   * @param forcings the largest parts of the original that read the time and no state
   */
  private record Frozen(Values defaults, List<Expr> forcings, List<Curve> inputs) {}

  public Standstill(Values values, Progress progress) {
    this.values = values;
    this.progress = progress.silent();
    frozen = values.model().companion(Frozen.class, Standstill::freeze);
    int[] all = IntStream.range(0, values.model().parameters().size()).toArray();
    start =
        frozen
            .defaults
            .withNumbers(all, values.parameters(), new int[0], new double[0])
            .withStart(values.start());
  }

  /** Fails, with the time, where there is none or the data do not reach. */
  public double r0(double time) {
    progress.checkCancelled();
    Model model = values.model();
    double[] parameters = values.parameters();
    Records.of(model)
        .refusal(parameters, time, time)
        .ifPresent(
            reason -> {
              throw new InputException(reason);
            });
    Evaluator then = Evaluator.at(time, new double[0], parameters);
    try {
      return known.computeIfAbsent(
          frozen.forcings.stream().map(then::value).toList(),
          key ->
              Threshold.of(start.withParameter(parameters.length, time), Campaigns.ENDED, progress)
                  .r0());
    } catch (AnalysisException undefined) {
      throw new AnalysisException(
          "If all stayed as at "
              + Calendar.describe(time, model.calendar())
              + ": "
              + undefined.getMessage(),
          undefined);
    }
  }

  /** The times within a span at which a row of an input begins. */
  public DoubleStream rows(double from, double to) {
    return frozen.inputs.stream()
        .flatMapToDouble(
            curve ->
                LongStream.rangeClosed(curve.piece(from) + 1, curve.piece(to))
                    .mapToDouble(curve::start));
  }

  /** Whether the model reads data, and not only formulas of the time. */
  public boolean hasInputs() {
    return !frozen.inputs.isEmpty();
  }

  /** Whether some input jumps from row to row. */
  public boolean hasSteps() {
    return frozen.inputs.stream().anyMatch(Curve::jumps);
  }

  /** Whether anything changes with the time at all. */
  public boolean varies() {
    return !frozen.forcings.isEmpty();
  }

  private static List<Curve> inputs(List<Expr> forcings) {
    return Exprs.find(forcings, Expr.Lookup.class).stream()
        .filter(read -> Term.meaning(read.argument()) instanceof Expr.Time)
        .map(Expr.Lookup::curve)
        .toList();
  }

  private static Frozen freeze(Model model) {
    ModelBuilder builder = model.toBuilder().period(Optional.empty());
    Expr moment = builder.addParameter(Parameter.of("the time that stands still", 0));
    Model still =
        Rewritten.of(
            model, builder, Substitution.exact(part -> part instanceof Expr.Time ? moment : part));
    List<Expr> forcings = forcings(model);
    return new Frozen(Values.of(still), forcings, inputs(forcings));
  }

  private static List<Expr> forcings(Model model) {
    Set<Expr> ofTime = new HashSet<>();
    Set<Expr> ofState = new HashSet<>();
    Set<Expr> largest = new LinkedHashSet<>();
    for (Expr part : Exprs.parts(model.dynamics())) {
      if (part instanceof Expr.Time || part.children().stream().anyMatch(ofTime::contains)) {
        ofTime.add(part);
      }
      if (Exprs.stateRead(part) >= 0 || part.children().stream().anyMatch(ofState::contains)) {
        ofState.add(part);
        largest.addAll(part.children());
      }
    }
    largest.addAll(model.dynamics());
    return largest.stream()
        .filter(part -> ofTime.contains(part) && !ofState.contains(part))
        .toList();
  }
}
