package org.limen.planning.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.limen.ensemble.output.RunQueries;
import org.limen.model.Progress;
import org.limen.model.Range;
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
  private static final double STANDS_UNDER_CEILING = 1e-5;

  private static final int EVALUATIONS = 3000;
  private static final Optimiser.Aim ROUGH = new Optimiser.Aim(1e-6, 1e-6, 600);
  private static final Optimiser.Aim ROUGH_UNDER_CEILING = new Optimiser.Aim(1e-5, 1e-4, 600);
  private static final Optimiser.Aim FINE = new Optimiser.Aim(1e-9, 1e-9, EVALUATIONS);
  private static final Optimiser.Aim UNDER_CEILING = new Optimiser.Aim(1e-7, 1e-7, EVALUATIONS);

  /** The intervals that are cut hold this share of the promised gain. */
  private static final double BULK = 0.95;

  /** Under a ceiling fewer are cut, as steps are dear, until the cost seems to stand. */
  private static final double ROUGH_BULK = 0.7;

  /** Once a refinement has saved nothing, the slopes may promise so many times more than stands. */
  private static final double PATIENCE = 100;

  /** A run within this share of a ceiling may come to touch it. */
  private static final double NEAR = 0.01;

  /** A sharper switch may break a limit by so much, which the next solution mends. */
  private static final double SHARPENING_VIOLATION = 1e-3;

  /** Switches are moved freely after every so many refinements. */
  private static final int SWITCH_LEVELS = 4;

  private static final double FIRST_SHARE = 1.0 / Trials.FIRST_INTERVALS;

  /** Under a ceiling the work grows with the cube of the variables, so refining ends past this. */
  private static final int MOST_VARIABLES = 240;

  /** The cost must then stand to this share. */
  private static final double STANDS_ROUGHLY = 2e-4;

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
    if (addCheckpoints(true)) {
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
      if (level % SWITCH_LEVELS == SWITCH_LEVELS - 1 && moveSwitches(aim)) {
        quiet = 0;
        sharpen();
      }
      List<Profile> before = draft.profiles();
      boolean full = underCeiling && level > 1 && optimum.point().length > MOST_VARIABLES;
      boolean trusted = quiet > 1 || full;
      double promised =
          trusted
              ? 0
              : cut(
                  quiet > 0 && !underCeiling ? PATIENCE * enough : underCeiling ? 0 : enough,
                  underCeiling && quiet == 0 ? ROUGH_BULK : BULK);
      grade();
      boolean changed = !draft.profiles().equals(before);
      if (!addCheckpoints(changed) && !changed) {
        stands = full ? saved < STANDS_ROUGHLY : promised < PATIENCE * enough;
        saved = Math.min(saved, trusted ? saved : promised);
        return;
      }
      Optimum earlier = optimum;
      solve(aim);
      if (!trusted) {
        saved = Math.abs(earlier.cost() - optimum.cost()) / optimum.scale();
        quiet = saved < enough ? quiet + 1 : 0;
      }
      infeasible = optimum.violation() > 100 * Optimum.FEASIBLE ? infeasible + 1 : 0;
    }
  }

  private void grade() {
    draft = draft.with(changed(c -> draft.profiles().get(c).graded(range(c))));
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

  /** Moves the switches of bang-bang controls freely, and says whether that paid. */
  private boolean moveSwitches(Optimiser.Aim aim) {
    List<Profile> joined = changed(c -> draft.profiles().get(c).sharpened(range(c)).joined());
    int[] banging = Arrays.stream(free()).filter(c -> joined.get(c).isBangBang(range(c))).toArray();
    List<Profile> profiles = new ArrayList<>(draft.profiles());
    Arrays.stream(banging).forEach(c -> profiles.set(c, joined.get(c)));
    SwitchTimes times = new SwitchTimes(form, draft.with(profiles), banging, progress);
    if (underCeiling || times.start().length == 0) {
      return false;
    }
    Optimum moved = Optimiser.resume(times, times.start(), optimum, aim, progress);
    boolean pays =
        moved.isFeasible() && moved.cost() < optimum.cost() - PATIENCE * STANDS * optimum.scale();
    if (pays) {
      List<Profile> found = times.draftAt(moved.point()).profiles();
      Arrays.stream(banging)
          .forEach(c -> profiles.set(c, found.get(c).joined().meshed(FIRST_SHARE)));
      draft = draft.with(profiles);
      solve(aim);
    }
    return pays;
  }

  private Range range(int control) {
    return form.problem.controls().get(control).range();
  }

  /** Makes the switches of each control sharp, if that costs nothing. */
  private void sharpen() {
    double worth = optimum.worthOf(optimum.trial());
    for (int c : free()) {
      List<Profile> sharp = new ArrayList<>(draft.profiles());
      sharp.set(c, sharp.get(c).sharpened(range(c)));
      if (!sharp.equals(draft.profiles())) {
        Transcription problem = new Transcription(form, draft.with(sharp), progress);
        Trial trial = problem.at(problem.start());
        if (Optimiser.violation(problem, trial) < SHARPENING_VIOLATION
            && optimum.worthOf(trial) <= worth + 0.1 * STANDS * optimum.scale()) {
          draft = draft.with(sharp);
          worth = optimum.worthOf(trial);
        }
      }
    }
  }

  /** Cuts where a mesh twice as fine promises most, unless the whole promise is this small. */
  private double cut(double negligible, double bulk) {
    int[] free = free();
    if (free.length == 0) {
      return 0;
    }
    double[][] gains =
        underCeiling ? roughness() : gains(changed(c -> draft.profiles().get(c).halved(k -> true)));
    double[] sorted = Arrays.stream(gains).flatMapToDouble(Arrays::stream).sorted().toArray();
    double promised = Arrays.stream(sorted).sum();
    int first = 0;
    for (double left = sorted[0]; left < (1 - bulk) * promised; left += sorted[first]) {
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
                      : old.halved(k -> gains[c][k] >= least);
                }));
    return promised;
  }

  /** Under a ceiling the slopes mislead, as its price sits on single moments; jumps do not. */
  private double[][] roughness() {
    double[][] roughness = new double[draft.profiles().size()][0];
    for (int c : free()) {
      roughness[c] =
          draft
              .profiles()
              .get(c)
              .roughness(range(c), form.ceilings.stream().anyMatch(Ceiling::readsControl));
    }
    return roughness;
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

  /**
   * Adds checkpoints where the run breaks a ceiling, and on a new mesh where it nears one. Says
   * whether there are any.
   */
  private boolean addCheckpoints(boolean newMesh) {
    if (!underCeiling) {
      return false;
    }
    RunQueries.Answered run = new Transcription(form, draft, progress).run(draft);
    Set<Checkpoint> all = new LinkedHashSet<>(draft.checkpoints());
    for (int k = 0; k < form.ceilings.size(); k++) {
      Ceiling ceiling = form.ceilings.get(k);
      double slack = ceiling.isUnknown() ? Transcription.CEILING_INSET * ceiling.limit().size() : 0;
      double height = draft.heights()[k];
      if (newMesh) {
        double[] stages = form.staged.stages(draft.profiles()).times();
        all.addAll(
            Checkpoint.near(
                height - NEAR * ceiling.limit().size(),
                k,
                ceiling.query(),
                ceiling.readsControl(),
                stages,
                run.run()));
      }
      all.addAll(Checkpoint.above(height + slack, k, ceiling.query(), run.run()));
    }
    boolean added = all.size() > draft.checkpoints().size();
    draft = new Draft(draft.used(), draft.profiles(), draft.heights(), List.copyOf(all));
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
