package org.limen.planning.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.limen.ensemble.output.RunQueries;
import org.limen.model.Progress;
import org.limen.planning.control.Formulation.Ceiling;
import org.limen.planning.control.Transcription.Draft;
import org.limen.planning.optimiser.Optimiser;
import org.limen.planning.optimiser.Optimum;
import org.limen.planning.optimiser.SmoothProblem.Trial;

/**
 * Takes one start to its optimum. It cuts the intervals in which the slopes promise a gain, adds
 * checkpoints where a ceiling is broken, and solves again, until the cost stands.
 */
final class Refinement {
  /** The cost stands when a finer mesh saves less than this share of it. */
  private static final double STANDS = 2e-8;

  /** Under a ceiling, which is itself only kept to a few millionths. */
  private static final double STANDS_UNDER_CEILING = 2e-6;

  private static final int EVALUATIONS = 3000;
  private static final Optimiser.Aim ROUGH = new Optimiser.Aim(1e-6, 1e-6, 600);
  private static final Optimiser.Aim ROUGH_UNDER_CEILING = new Optimiser.Aim(1e-5, 1e-4, 600);
  private static final Optimiser.Aim FINE = new Optimiser.Aim(1e-9, 1e-9, EVALUATIONS);
  private static final Optimiser.Aim UNDER_CEILING = new Optimiser.Aim(1e-7, 1e-6, EVALUATIONS);

  /** The intervals that are cut hold this share of the promised gain. */
  private static final double BULK = 0.95;

  private static final int MOST_LEVELS = 30;
  private static final int MOST_PIECES = 1000;

  private final Formulation form;
  private final Progress progress;
  private final boolean underCeiling;
  private Draft draft;
  private Optimum optimum;
  private double softness;
  private double saved = Double.POSITIVE_INFINITY;
  private boolean stands;

  /** Solves roughly on the first mesh. */
  Refinement(Formulation form, List<Control> used, List<Profile> start, Progress progress) {
    this.form = form;
    this.progress = progress;
    underCeiling = !form.ceilings.isEmpty();
    List<Checkpoint> checkpoints = new ArrayList<>();
    for (int k = 0; k < form.ceilings.size(); k++) {
      checkpoints.addAll(Checkpoint.evenly(k, form.problem.horizon()));
    }
    draft = new Draft(used, start, new double[form.ceilings.size()], checkpoints);
    draft = new Draft(used, start, firstHeights(), checkpoints);
    solve(underCeiling ? ROUGH_UNDER_CEILING : ROUGH);
    if (addCheckpoints()) {
      solve(ROUGH_UNDER_CEILING);
    }
  }

  List<Profile> profiles() {
    return draft.profiles();
  }

  Optimum optimum() {
    return optimum;
  }

  /** Whether a finer mesh no longer changes the cost. */
  boolean stands() {
    return stands;
  }

  /** The share of the cost that the last refinement saved. */
  double lastSaving() {
    return saved;
  }

  /** How fast the cost falls as a condition is eased. */
  double price(Condition condition) {
    double[] prices = optimum.prices();
    int plain = form.plain.size();
    double sum =
        Formulation.isCeiling(condition)
            ? IntStream.range(plain, prices.length)
                .filter(
                    k -> draft.checkpoints().get(k - plain).ceiling() == form.ceilingOf(condition))
                .mapToDouble(k -> prices[k])
                .sum()
            : prices[form.plain.indexOf(condition)];
    return sum / form.limitFor(condition).size();
  }

  void refine(Progress reporting) {
    double enough = underCeiling ? STANDS_UNDER_CEILING : STANDS;
    Optimiser.Aim aim = underCeiling ? UNDER_CEILING : FINE;
    solve(aim);
    int quiet = 0;
    int infeasible = 0;
    for (int level = 0; level < MOST_LEVELS && infeasible < 3; level++) {
      reporting.report(1 - Math.pow(0.75, level));
      sharpen();
      List<Profile> before = draft.profiles();
      Draft kept = draft;
      boolean broken = addCheckpoints();
      double promised =
          cut(quiet > 1 ? Double.POSITIVE_INFINITY : quiet > 0 ? 100 * enough : enough);
      if (!broken && draft.profiles().equals(before)) {
        stands = promised < 100 * enough || quiet > 1;
        saved = Math.min(saved, promised);
        draft = kept;
        return;
      }
      Optimum earlier = optimum;
      solve(aim);
      saved = Math.abs(earlier.cost() - optimum.cost()) / optimum.scale();
      quiet = saved < enough ? quiet + 1 : 0;
      infeasible = optimum.violation() > 100 * Optimum.FEASIBLE ? infeasible + 1 : 0;
    }
  }

  private void solve(Optimiser.Aim aim) {
    Transcription problem = new Transcription(form, draft, progress);
    optimum =
        optimum == null || optimum.violation() > 0.01
            ? Optimiser.solve(problem, problem.start(), aim, progress)
            : Optimiser.resume(problem, problem.start(), optimum, aim, progress);
    draft = problem.draftAt(optimum.point());
    softness = Math.max(softness, optimum.softness());
  }

  /** Makes the switches of each control sharp, if that costs nothing. */
  private void sharpen() {
    double worth = optimum.worthOf(optimum.trial());
    for (int c : free()) {
      List<Profile> sharp = new ArrayList<>(draft.profiles());
      sharp.set(c, sharp.get(c).sharpened(form.problem.controls().get(c).range()));
      if (!sharp.equals(draft.profiles())) {
        Transcription problem = new Transcription(form, draft.with(sharp), progress);
        Trial trial = problem.at(problem.start());
        if (optimum.worthOf(trial) <= worth + 0.1 * STANDS * optimum.scale()) {
          draft = draft.with(sharp);
          worth = optimum.worthOf(trial);
        }
      }
    }
  }

  /** Cuts where a mesh twice as fine promises most, unless the whole promise is this small. */
  private double cut(double negligible) {
    int[] free = free();
    if (free.length == 0) {
      return 0;
    }
    List<Profile> halves = changed(c -> draft.profiles().get(c).halved(k -> true));
    double[][] gains = gains(halves);
    double[] sorted = Arrays.stream(gains).flatMapToDouble(Arrays::stream).sorted().toArray();
    double promised = Arrays.stream(sorted).sum();
    int first = 0;
    for (double left = sorted[0]; left < (1 - BULK) * promised; left += sorted[first]) {
      first++;
    }
    double least = promised > negligible ? sorted[first] : Double.POSITIVE_INFINITY;
    draft =
        draft.with(
            changed(
                c -> {
                  Profile old = draft.profiles().get(c);
                  return old.pieces().size() > MOST_PIECES
                      ? old
                      : old.halved(k -> gains[c][k] >= least)
                          .graded(form.problem.controls().get(c).range());
                }));
    return promised;
  }

  /** For each control and interval, the share of the cost that cutting it promises to save. */
  private double[][] gains(List<Profile> halves) {
    Transcription fine = new Transcription(form, draft.with(halves), progress);
    double[] point = fine.start();
    Trial trial = fine.at(point);
    double[] weights = Arrays.copyOf(optimum.prices(), trial.limits().length);
    Arrays.setAll(weights, k -> weights[k] / optimum.scale());
    double[] slopes = trial.slopes().of(1 / optimum.scale(), weights);
    double[] each = Optimiser.gains(point, fine.upper(), slopes, softness > 0 ? softness : 1);
    double[][] gains = new double[halves.size()][0];
    for (int c : free()) {
      double[] starts = halves.get(c).pieces().stream().mapToDouble(Profile.Piece::from).toArray();
      int[] parents = StagedModel.piecesAt(starts, draft.profiles().get(c));
      gains[c] = new double[draft.profiles().get(c).pieces().size()];
      for (int k = 0; k < parents.length; k++) {
        gains[c][parents[k]] += fine.sumOver(c, k, each);
      }
    }
    return gains;
  }

  /** Adds a checkpoint wherever the run breaks a ceiling, and says whether it does. */
  private boolean addCheckpoints() {
    if (!underCeiling) {
      return false;
    }
    RunQueries.Answered run = new Transcription(form, draft, progress).run(draft);
    List<Checkpoint> all = new ArrayList<>(draft.checkpoints());
    for (int k = 0; k < form.ceilings.size(); k++) {
      Ceiling ceiling = form.ceilings.get(k);
      double slack = ceiling.isUnknown() ? Transcription.CEILING_INSET * ceiling.limit().size() : 0;
      Checkpoint.above(draft.heights()[k] + slack, k, ceiling.query(), run.run()).stream()
          .filter(each -> !all.contains(each))
          .forEach(all::add);
    }
    boolean added = all.size() > draft.checkpoints().size();
    draft = new Draft(draft.used(), draft.profiles(), draft.heights(), all);
    return added;
  }

  /** An unknown height starts on the highest of its checkpoints. */
  private double[] firstHeights() {
    double[] heights = form.ceilings.stream().mapToDouble(Ceiling::low).toArray();
    if (form.ceilings.stream().anyMatch(Ceiling::isUnknown)) {
      RunQueries.Answered run = new Transcription(form, draft, progress).run(draft);
      for (Checkpoint each : draft.checkpoints()) {
        Ceiling ceiling = form.ceilings.get(each.ceiling());
        double value =
            run.run().value(each.reading(ceiling.query(), run.run().trajectory()).orElseThrow());
        heights[each.ceiling()] = Math.clamp(value, heights[each.ceiling()], ceiling.high());
      }
    }
    return heights;
  }

  /** The controls whose mesh may change. */
  private int[] free() {
    List<Control> controls = form.problem.controls();
    return IntStream.range(0, controls.size())
        .filter(c -> draft.used().contains(controls.get(c)))
        .filter(c -> !form.problem.isStepped(controls.get(c)))
        .toArray();
  }

  private List<Profile> changed(IntFunction<Profile> change) {
    List<Profile> profiles = new ArrayList<>(draft.profiles());
    Arrays.stream(free()).forEach(c -> profiles.set(c, change.apply(c)));
    return profiles;
  }
}
