package org.limen.ensemble.output;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.limen.model.AnalysisException;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Named;
import org.limen.model.text.FormulaParser;
import org.limen.model.text.Names;

/**
 * A formula about a run.
 *
 * @param text as the user wrote it, which names its column
 */
public record OutputFormula(String text, Expr expr) {
  private static final int MOST_QUERIES = 200;
  private static final Pattern R0_AS_PRINTED =
      Pattern.compile("(?<![\\p{L}\\p{N}_\\[])(R_?0|[Rℛ]₀)(?![\\p{L}\\p{N}_])(\\(\\))?");

  /**
   * Reads a formula in a model's terms, or throws an {@link InputException}. {@code R0} is {@code
   * r0()}, unless the model has that name.
   */
  public static OutputFormula parse(String text, Model model) {
    String spelt =
        R0_AS_PRINTED
            .matcher(text)
            .replaceAll(
                found ->
                    model.reference(Names.canonical(found.group(1))).isPresent()
                        ? found.group()
                        : "r0()");
    Expr expr = FormulaParser.of(model).withQueries(QueryKind.arities()).parse(spelt, text);
    List<Expr.Query> queries = Exprs.find(List.of(expr), Expr.Query.class);
    if (queries.size() > MOST_QUERIES) {
      throw new InputException(
          "A formula may ask at most " + MOST_QUERIES + " questions such as peak(x).");
    }
    queries.forEach(query -> check(query, model));
    return new OutputFormula(text.strip(), expr);
  }

  /** The formula {@code r0()}. */
  public static OutputFormula r0() {
    return new OutputFormula("r0()", new Expr.Query("r0", List.of()));
  }

  /** Whether it is R0 itself. */
  public boolean isR0() {
    return expr.equals(r0().expr());
  }

  /** Each state of the model. */
  public static List<OutputFormula> states(Model model) {
    return model.stateNames().stream()
        .map(name -> new OutputFormula(name, model.stateReference(model.stateIndex(name))))
        .toList();
  }

  /** What it is about as the run goes on: {@code I} for {@code peak(I)}; nothing for R0. */
  public Optional<OutputFormula> overTime() {
    if (R0ByDate.isIn(List.of(this))) {
      return Optional.empty();
    }
    if (!(expr instanceof Expr.Query query)) {
      boolean plain = !Exprs.contains(expr, Expr.Query.class::isInstance);
      return plain && Exprs.readsState(expr) ? Optional.of(this) : Optional.empty();
    }
    return switch (QueryKind.of(query)) {
      case INTEGRAL -> Optional.of(this);
      case FINAL, PEAK, PEAK_TIME ->
          query.arguments().stream()
              .map(each -> new OutputFormula(ExprPrinter.text(each), each))
              .findFirst();
      default -> Optional.empty();
    };
  }

  /** Whether its value is true or false. */
  public boolean isCondition() {
    return isCondition(expr);
  }

  private static boolean isCondition(Expr expr) {
    return expr instanceof Named named
        ? isCondition(named.body())
        : expr instanceof Apply apply && apply.op().isCondition();
  }

  private static void check(Expr.Query query, Model model) {
    QueryKind kind = QueryKind.of(query);
    List<Expr> arguments = query.arguments();
    boolean ofInfection =
        kind.source() == QueryKind.Source.THRESHOLD || kind == QueryKind.ELIMINATION_CHANCE;
    if (ofInfection && model.invasion().isEmpty()) {
      throw new AnalysisException(
          kind.word()
              + "() needs the infected compartments. Add a line such as \"infected I\" to the model, or give --infected.");
    }
    List<Expr.Delayed> delayed = Exprs.find(arguments, Expr.Delayed.class);
    String fault =
        switch (kind) {
          case FIRST ->
              isCondition(arguments.getFirst()) ? "" : "needs a condition, as in first(I > 100).";
          case INITIAL -> delayed.isEmpty() ? "" : "cannot read a delayed state.";
          case ORBIT_MEAN, ORBIT_PEAK ->
              model.delayedReads().containsAll(delayed)
                      && Exprs.find(arguments, Expr.Query.class).isEmpty()
                  ? ""
                  : "takes a plain formula, with no delays but the model's own.";
          case EXTINCTION ->
              arguments.getFirst() instanceof Expr.StateVar state
                      && model.invasion().orElseThrow().states().contains(state.index())
                  ? ""
                  : "needs an infected state, as in extinction(I).";
          case EXPECTED ->
              delayed.isEmpty() && Exprs.find(arguments, Expr.Query.class).isEmpty()
                  ? ""
                  : "takes a plain formula of the states at the end.";
          case CRITICAL, CRITICAL_CLEAR ->
              arguments.getFirst() instanceof Expr.Param
                      && arguments.stream().skip(1).noneMatch(OutputFormula::changesInTime)
                  ? ""
                  : "needs a parameter and the two ends of its range, as in "
                      + kind.word()
                      + "(p, 0, 1).";
          default -> "";
        };
    if (!fault.isEmpty()) {
      throw new InputException(kind.word() + " " + fault);
    }
  }

  private static boolean changesInTime(Expr formula) {
    return Exprs.readsState(formula) || Exprs.readsTime(formula);
  }
}
