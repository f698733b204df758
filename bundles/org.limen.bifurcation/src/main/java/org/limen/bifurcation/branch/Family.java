package org.limen.bifurcation.branch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.AutonomousProblem;
import org.limen.dynamics.steady.Campaigns;
import org.limen.dynamics.steady.Orthant;
import org.limen.dynamics.steady.Rhythm;
import org.limen.dynamics.steady.Slice;
import org.limen.dynamics.steady.SteadyModel;
import org.limen.dynamics.steady.SteadyState;
import org.limen.dynamics.steady.Totals;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.model.Range;
import org.limen.model.Values;

/** A model as one or two of its parameters move over their ranges. */
public final class Family {
  /** Shares of a range that are unlikely to be special to any model. */
  private static final double[] ORDINARY = {0.4142135, 0.0731707, 0.9128709};

  private static final double MARGIN = 0.01;
  private static final int FEW_UNKNOWNS = 16;
  private static final int FEW_PULSES = 60;

  private final Values values;
  private final int[] parameters;
  private final List<Range> ranges;
  private final Slice ordinary;
  private final boolean weightsVary;
  private final Orthant orthant;
  private final boolean draft;

  /** Fails, with the reason, if the model has no steady states to follow over these ranges. */
  public Family(
      Values values, int[] parameters, List<Range> ranges, Campaigns campaigns, Progress progress) {
    this.values = values;
    this.parameters = parameters.clone();
    this.ranges = List.copyOf(ranges);
    List<Slice> samples = new ArrayList<>();
    List<RuntimeException> failures = new ArrayList<>();
    for (double share : ORDINARY) {
      try {
        Values sample = valuesAt(ranges.stream().mapToDouble(range -> range.at(share)).toArray());
        requireCommonPeriod(sample, campaigns);
        samples.add(
            samples.isEmpty()
                ? firstSlice(sample, campaigns, progress)
                : samples.getFirst().reweighted(sample));
      } catch (AnalysisException | InputException undefined) {
        failures.add(undefined);
      }
    }
    if (samples.isEmpty()) {
      throw failures.getFirst();
    }
    ordinary = samples.getFirst();
    weightsVary = samples.stream().anyMatch(sample -> !hasSameTotals(sample));
    orthant = new Orthant(samples);
    draft = false;
  }

  private Family(Family other, Slice ordinary) {
    this(other, ordinary, other.ranges, other.draft);
  }

  private Family(Family other, Slice ordinary, List<Range> ranges, boolean draft) {
    this.draft = draft;
    values = other.values;
    parameters = other.parameters;
    this.ranges = ranges;
    weightsVary = other.weightsVary;
    orthant = other.orthant;
    this.ordinary = ordinary;
  }

  /** Over one parameter. */
  public static Family of(
      Values values, int parameter, Range range, Campaigns campaigns, Progress progress) {
    return new Family(values, new int[] {parameter}, List.of(range), campaigns, progress);
  }

  /** For the kind of cycle, or the length of orbit, that this slice is for. */
  public Family like(Slice slice) {
    return new Family(this, slice.isCycle() ? slice.coarsest() : slice);
  }

  /** Over ranges that are a little wider at both ends. */
  Family widened() {
    return new Family(
        this,
        ordinary,
        ranges.stream().map(range -> new Range(range.at(-MARGIN), range.at(1 + MARGIN))).toList(),
        draft);
  }

  /** Over a part of the range, for the infected branches alone, which are not to be drawn. */
  Family draft(Range part) {
    return new Family(this, ordinary, List.of(part), true);
  }

  /** Whether it has so many unknowns, or pulses in a period, that a whole diagram takes long. */
  public boolean isCostly() {
    double[] periods = ordinary.regime().rhythm().periods();
    double repeats = ordinary.problem().period() / Arrays.stream(periods).min().orElse(1);
    return ordinary.problem().owners().length > FEW_UNKNOWNS || repeats > FEW_PULSES;
  }

  boolean isDraft() {
    return draft;
  }

  /** The value of the first parameter at which a state is steady. */
  double valueAt(SteadyState steady) {
    return steady.slice().values().parameter(parameters[0]);
  }

  Family refined() {
    return new Family(this, ordinary.refined());
  }

  /** The values that the parameters move away from. */
  public Values values() {
    return values;
  }

  public Values valuesAt(double... position) {
    return values.withNumbers(parameters, position, new int[0], new double[0]);
  }

  /** The position in the model of the first or second parameter. */
  public int parameter(int axis) {
    return parameters[axis];
  }

  public Range range(int axis) {
    return ranges.get(axis);
  }

  /** The number of parameters that move. */
  public int axes() {
    return parameters.length;
  }

  /** A slice at which nothing special happens. */
  public Slice ordinary() {
    return ordinary;
  }

  public Orthant orthant() {
    return orthant;
  }

  /**
   * The slice at these values of the parameters.
   *
   * @throws AnalysisException if the model is not defined there, or is of another kind
   */
  public Slice at(double... position) {
    try {
      Slice slice =
          weightsVary ? ordinary.reweighted(valuesAt(position)) : ordinary.at(valuesAt(position));
      if (slice.isPeriodic() != ordinary.isPeriodic()
          || !Arrays.equals(slice.regime().totals().free(), ordinary.regime().totals().free())) {
        throw new AnalysisException("The model's pulses or conserved totals change in the range.");
      }
      return slice;
    } catch (InputException impossible) {
      throw new AnalysisException(impossible.getMessage(), impossible);
    }
  }

  /** The same, on as fine a mesh as another slice, and with its guess of a cycle's period. */
  Slice at(Slice other, double... position) {
    Slice slice = at(position);
    while (slice.refinement() < other.refinement()) {
      slice = slice.refined();
    }
    return slice.problem() instanceof AutonomousProblem cycle
        ? slice.with(cycle.withPeriod(other.problem().period()))
        : slice;
  }

  /** Whether its {@code when} pulses fire, so that they may keep orbits going. */
  public boolean isTriggered() {
    return ordinary.regime().model().triggers().length > 0;
  }

  private static Slice firstSlice(Values sample, Campaigns campaigns, Progress progress) {
    return SteadyModel.triggered(sample.model()).timedTrigger().isPresent()
        ? Slice.of(sample, campaigns, progress)
        : Slice.triggered(sample, campaigns, progress);
  }

  private void requireCommonPeriod(Values sample, Campaigns campaigns) {
    SteadyModel model = SteadyModel.of(values.model());
    if (model.rhythm(sample, campaigns).kind() == Rhythm.Kind.QUASI_PERIODIC) {
      throw new AnalysisException(
          "Over this range the model's pulses and seasons have no common period, so there are no periodic orbits to follow. Vary a parameter that is not one of the periods, or write one period as a multiple of the other.");
    }
  }

  private boolean hasSameTotals(Slice sample) {
    List<Totals.Total> own = ordinary.regime().totals().all();
    List<Totals.Total> other = sample.regime().totals().all();
    return own.size() == other.size()
        && IntStream.range(0, own.size())
            .allMatch(
                i ->
                    Matrices.largest(
                            Matrices.plus(own.get(i).weights(), -1, other.get(i).weights()))
                        < 1e-9);
  }
}
