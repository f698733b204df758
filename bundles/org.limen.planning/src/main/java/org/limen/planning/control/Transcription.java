package org.limen.planning.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.limen.ensemble.output.RunQueries;
import org.limen.model.Progress;
import org.limen.model.Range;
import org.limen.planning.control.Formulation.Ceiling;
import org.limen.planning.optimiser.SmoothProblem;
import org.limen.solver.derivative.Gradient;
import org.limen.solver.derivative.Reading;
import org.limen.solver.store.Stages;

/**
 * A control problem on one mesh, as a problem in numbers: the ends of each line, then each unknown
 * height of a ceiling. A value is scaled by the root of the time that it acts, so that the
 * optimiser measures controls as functions, and takes no more steps on a fine mesh than on a coarse
 * one.
 */
final class Transcription implements SmoothProblem {
  /** Limits are aimed this far inside, so that the errors of the search leave them met. */
  static final double INSET = 2e-9;

  static final double CEILING_INSET = 2e-6;

  private final Formulation form;
  private final Draft draft;
  private final Progress progress;
  private final Stages mesh;

  /** Each control's first variable, or -1 if it is not in use. */
  private final int[] offsets;

  private final int firstHeight;
  private final double[] upper;

  /**
   * Controls on their way to the optimum.
   *
   * @param used those that may change; the others stay as they are
   * @param heights of each ceiling
   */
  record Draft(
      List<Control> used, List<Profile> profiles, double[] heights, List<Checkpoint> checkpoints) {
    Draft with(List<Profile> others) {
      return new Draft(used, others, heights, checkpoints);
    }
  }

  Transcription(Formulation form, Draft draft, Progress progress) {
    this.form = form;
    this.draft = draft;
    this.progress = progress;
    mesh = form.staged.stages(draft.profiles());
    offsets = new int[draft.profiles().size()];
    DoubleStream.Builder bounds = DoubleStream.builder();
    int count = 0;
    for (int c = 0; c < offsets.length; c++) {
      offsets[c] = draft.used().contains(control(c)) ? count : -1;
      for (int k = 0; offsets[c] >= 0 && k < pieces(c).size() * ends(c); k++, count++) {
        bounds.add(Math.sqrt(share(c, k / ends(c)) / ends(c)));
      }
    }
    firstHeight = count;
    form.ceilings.stream()
        .filter(Ceiling::isUnknown)
        .forEach(each -> bounds.add((each.high() - each.low()) / each.limit().size()));
    upper = bounds.build().toArray();
  }

  @Override
  public double[] upper() {
    return upper;
  }

  @Override
  public boolean isEquality(int limit) {
    return form.isEquality(limit);
  }

  @Override
  public boolean hasAlikeLimits() {
    return !form.ceilings.isEmpty();
  }

  /** The draft's own point. */
  double[] start() {
    double[] point = new double[upper.length];
    for (int c = 0; c < offsets.length; c++) {
      Range range = control(c).range();
      for (int k = 0; offsets[c] >= 0 && k < pieces(c).size() * ends(c); k++) {
        Profile.Piece piece = pieces(c).get(k / ends(c));
        double value = k % ends(c) == 0 ? piece.first() : piece.last();
        point[offsets[c] + k] = (value - range.low()) / range.width() * upper[offsets[c] + k];
      }
    }
    for (int k = 0; isUnknown(k); k++) {
      Ceiling ceiling = form.ceilings.get(k);
      point[firstHeight + k] = (draft.heights()[k] - ceiling.low()) / ceiling.limit().size();
    }
    Arrays.setAll(point, i -> Math.clamp(point[i], 0, upper[i]));
    return point;
  }

  Draft draftAt(double[] point) {
    List<Profile> profiles = new ArrayList<>(draft.profiles());
    for (int c = 0; c < offsets.length; c++) {
      List<Profile.Piece> lines = new ArrayList<>();
      for (int k = 0; offsets[c] >= 0 && k < pieces(c).size(); k++) {
        Profile.Piece old = pieces(c).get(k);
        int first = offsets[c] + k * ends(c);
        lines.add(
            new Profile.Piece(
                old.from(),
                old.to(),
                value(c, first, point),
                value(c, first + ends(c) - 1, point)));
      }
      profiles.set(c, offsets[c] >= 0 ? new Profile(lines) : profiles.get(c));
    }
    double[] heights = new double[form.ceilings.size()];
    for (int k = 0; k < heights.length; k++) {
      Ceiling ceiling = form.ceilings.get(k);
      heights[k] =
          ceiling.low() + (isUnknown(k) ? point[firstHeight + k] * ceiling.limit().size() : 0);
    }
    return new Draft(draft.used(), profiles, heights, draft.checkpoints());
  }

  /** The sum over one interval of a number that is given for each variable. */
  double sumOver(int control, int piece, double[] numbers) {
    int first = offsets[control] + piece * ends(control);
    return Arrays.stream(numbers, first, first + ends(control)).sum();
  }

  RunQueries.Answered run(Draft controls) {
    Stages stages = form.staged.stages(controls.profiles());
    return form.staged.run(form.queries, stages, form.problem.horizon(), progress);
  }

  @Override
  public Trial at(double[] point) {
    Draft tried = draftAt(point);
    RunQueries.Answered run = run(tried);
    double[] answers = run.answers().clone();
    for (int k = 0; k < form.ceilings.size(); k++) {
      answers[form.ceilings.get(k).query()] = tried.heights()[k];
    }
    double[] parameters = form.problem.values().parameters();
    double[] values = form.composition.values(answers, parameters);
    int plain = form.plain.size();
    double[] limits = new double[plain + draft.checkpoints().size()];
    double[] steepness = new double[limits.length];
    for (int k = 0; k < plain; k++) {
      limits[k] = form.limits.get(k).scaled(values[k + 1]) + (isEquality(k) ? 0 : INSET);
      steepness[k] = form.limits.get(k).slope(values[k + 1]);
    }
    List<Reading> readings = new ArrayList<>(run.readings());
    for (int k = plain; k < limits.length; k++) {
      Checkpoint checkpoint = draft.checkpoints().get(k - plain);
      Ceiling ceiling = form.ceilings.get(checkpoint.ceiling());
      Optional<Reading> reading = checkpoint.reading(ceiling.query(), run.run().trajectory());
      double excess =
          reading.map(run.run()::value).orElse(Double.NaN) - tried.heights()[checkpoint.ceiling()];
      boolean inset =
          !ceiling.isUnknown() && reading.isPresent() && reading.get().time() > mesh.times()[0];
      limits[k] =
          reading.isEmpty() ? -1 : ceiling.limit().scaled(excess) + (inset ? CEILING_INSET : 0);
      steepness[k] = reading.isEmpty() ? 0 : ceiling.limit().slope(excess);
      readings.add(reading.orElse(readings.getFirst()));
    }
    return new Trial(
        point,
        values[0],
        limits,
        (costWeight, limitWeights) -> {
          double[] weights = new double[limits.length];
          Arrays.setAll(weights, k -> limitWeights[k] * steepness[k]);
          return gradient(run, readings, answers, costWeight, weights);
        });
  }

  private double[] gradient(
      RunQueries.Answered run,
      List<Reading> readings,
      double[] answers,
      double costWeight,
      double[] excessWeights) {
    int plain = form.plain.size();
    double[] outer = new double[1 + plain];
    outer[0] = costWeight;
    System.arraycopy(excessWeights, 0, outer, 1, plain);
    double[] byAnswer =
        form.composition.pull(answers, form.problem.values().parameters(), outer).byAnswer();
    double[] weights = Arrays.copyOf(byAnswer, readings.size());
    double[] gradient = new double[upper.length];
    for (int k = 0; k < form.ceilings.size(); k++) {
      Ceiling ceiling = form.ceilings.get(k);
      if (isUnknown(k)) {
        gradient[firstHeight + k] = weights[ceiling.query()] * ceiling.limit().size();
      }
      weights[ceiling.query()] = 0;
    }
    for (int k = 0; k < draft.checkpoints().size(); k++) {
      int ceiling = draft.checkpoints().get(k).ceiling();
      weights[answers.length + k] = excessWeights[plain + k];
      if (isUnknown(ceiling)) {
        gradient[firstHeight + ceiling] -=
            excessWeights[plain + k] * form.ceilings.get(ceiling).limit().size();
      }
    }
    Gradient pulled = run.run().pull(readings, weights, progress);
    for (int c = 0; c < offsets.length; c++) {
      int[] pieces = StagedModel.piecesAt(mesh.times(), draft.profiles().get(c));
      for (int k = 0; offsets[c] >= 0 && k < pieces.length * ends(c); k++) {
        int stage = k / ends(c);
        int variable = offsets[c] + pieces[stage] * ends(c) + k % ends(c);
        double slope = pulled.parameters()[stage][2 * c + k % ends(c)];
        gradient[variable] += slope * control(c).range().width() / upper[variable];
      }
    }
    return gradient;
  }

  /** Whether a ceiling's height is a variable. Those ceilings come first. */
  private boolean isUnknown(int ceiling) {
    return firstHeight + ceiling < upper.length;
  }

  private double value(int c, int variable, double[] point) {
    Range range = control(c).range();
    return point[variable] >= upper[variable]
        ? range.high()
        : range.low() + range.width() * (point[variable] / upper[variable]);
  }

  private double share(int c, int piece) {
    return control(c).isDose()
        ? 1.0 / pieces(c).size()
        : pieces(c).get(piece).length()
            / (form.problem.horizon().to() - form.problem.horizon().from());
  }

  /** The number of variables of one interval. */
  private int ends(int c) {
    return form.problem.isStepped(control(c)) ? 1 : 2;
  }

  private Control control(int c) {
    return form.problem.controls().get(c);
  }

  private List<Profile.Piece> pieces(int c) {
    return draft.profiles().get(c).pieces();
  }
}
