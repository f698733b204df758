package org.limen.planning.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.limen.ensemble.output.Horizon;
import org.limen.ensemble.output.RunQueries;
import org.limen.model.Model;
import org.limen.model.ModelBuilder;
import org.limen.model.Parameter;
import org.limen.model.Progress;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Expr;
import org.limen.model.structure.TimeVarying;
import org.limen.solver.store.Stages;

/**
 * The model with each control written as a line through two values. Four new parameters hold the
 * line, and change from one {@link Stages stage} of a run to the next, so any mesh runs on one
 * code.
 */
final class StagedModel {
  /** A line's first and last value, its start and its length. */
  private static final int LINE_PARAMETERS = 4;

  private final ControlProblem problem;
  private final Model model;
  private final int firstAdded;
  private final TimeVarying rewriting;

  StagedModel(ControlProblem problem) {
    this.problem = problem;
    Model own = problem.values().model();
    firstAdded = own.parameters().size();
    ModelBuilder builder = own.toBuilder();
    Map<Integer, Expr> lines = new HashMap<>();
    problem.controls().forEach(each -> lines.put(each.parameter().index(), line(each, builder)));
    rewriting = new TimeVarying(problem.values(), lines);
    model = rewriting.rewrite(builder).build();
  }

  Model model() {
    return model;
  }

  /** A formula of the user's model, in this one's terms. */
  private Expr rewrite(Expr formula) {
    return rewriting.apply(formula);
  }

  /** The parameters of a run, before any stage is applied. */
  double[] parameters() {
    return Arrays.copyOf(problem.values().parameters(), model.parameters().size());
  }

  /** A stage for each stretch in which every control keeps to one line. */
  Stages stages(List<Profile> profiles) {
    double[] times =
        profiles.stream()
            .flatMap(profile -> profile.pieces().stream())
            .mapToDouble(Profile.Piece::from)
            .sorted()
            .toArray();
    times = distinct(times);
    double[][] values = new double[times.length][LINE_PARAMETERS * profiles.size()];
    for (int c = 0; c < profiles.size(); c++) {
      int[] pieces = piecesAt(times, profiles.get(c));
      for (int stage = 0; stage < times.length; stage++) {
        Profile.Piece piece = profiles.get(c).pieces().get(pieces[stage]);
        values[stage][LINE_PARAMETERS * c] = piece.first();
        values[stage][LINE_PARAMETERS * c + 1] = piece.last();
        values[stage][LINE_PARAMETERS * c + 2] = piece.from();
        values[stage][LINE_PARAMETERS * c + 3] = piece.length();
      }
    }
    return new Stages(
        IntStream.range(firstAdded, model.parameters().size()).toArray(), times, values);
  }

  /** The positions of each control's first and last value, in turn. */
  int[] varied() {
    return IntStream.range(0, 2 * problem.controls().size())
        .map(k -> firstAdded + LINE_PARAMETERS * (k / 2) + k % 2)
        .toArray();
  }

  RunQueries prepare(List<Expr.Query> queries) {
    List<Expr.Query> own = new ArrayList<>();
    queries.forEach(query -> own.add((Expr.Query) rewrite(query)));
    return new RunQueries(model, own, varied());
  }

  RunQueries.Answered run(RunQueries queries, Stages stages, Horizon horizon, Progress progress) {
    return queries.run(parameters(), problem.values().start(), stages, horizon, progress);
  }

  /** The interval of a profile that holds from each of these ascending times. */
  static int[] piecesAt(double[] times, Profile profile) {
    int[] pieces = new int[times.length];
    int piece = 0;
    for (int stage = 0; stage < times.length; stage++) {
      while (piece + 1 < profile.pieces().size()
          && profile.pieces().get(piece + 1).from() <= times[stage]) {
        piece++;
      }
      pieces[stage] = piece;
    }
    return pieces;
  }

  private static double[] distinct(double[] sorted) {
    int count = 0;
    for (double time : sorted) {
      if (count == 0 || time > sorted[count - 1]) {
        sorted[count++] = time;
      }
    }
    return Arrays.copyOf(sorted, count);
  }

  private Expr line(Control control, ModelBuilder builder) {
    Expr first = builder.addParameter(Parameter.of(control.name(), 0));
    Expr last = builder.addParameter(Parameter.of(control.name(), 0));
    Expr from = builder.addParameter(Parameter.of("the start of a step", 0));
    Expr length = builder.addParameter(Parameter.of("the length of a step", 0));
    Expr share = Algebra.divide(Algebra.subtract(Expr.TIME, from), length);
    return problem.isStepped(control)
        ? first
        : Algebra.add(first, Algebra.multiply(Algebra.subtract(last, first), share));
  }
}
