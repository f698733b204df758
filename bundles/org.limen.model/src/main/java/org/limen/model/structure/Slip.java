package org.limen.model.structure;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.limen.model.Model;
import org.limen.model.expr.Expr;
import org.limen.model.expr.ExprPrinter;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Term;
import org.limen.model.expr.Terms;

/**
 * A gain that looks like another state's loss with one state's name mistyped, as in {@code
 * nu_v*E_h} for {@code nu_v*E_v}: the gain comes from nowhere, and the loss goes nowhere.
 *
 * @param state the state that gains
 * @param loser the state that loses
 * @param written the state that the gain names
 * @param meant the state that the loss names in its place
 */
public record Slip(int state, Expr gain, int loser, Expr loss, int written, int meant) {
  private static final int LONGEST_QUOTE = 100;

  /** Past this many states, the equations were hardly typed one by one. */
  private static final int MOST_STATES = 300;

  /** A term of a flow's rate, as the states that it is proportional to and the rest. */
  private record Product(Flow flow, Term term, Term rate, List<Integer> states) {}

  /** The slips of a model, as its companion. */
  record Found(List<Slip> slips) {}

  /** What looks wrong, as a sentence. */
  public String cause(Model model) {
    return "%s gains %s with no loss to match, while %s loses %s with no gain to match."
        .formatted(
            name(model, state),
            ExprPrinter.brief(gain, LONGEST_QUOTE),
            name(model, loser),
            ExprPrinter.brief(loss, LONGEST_QUOTE));
  }

  /** What to do about it, as a sentence. */
  public String remedy(Model model) {
    return "Check whether " + name(model, written) + " should be " + name(model, meant) + " there.";
  }

  static Found find(Model model) {
    List<Slip> slips = new ArrayList<>();
    if (model.invasion().isPresent() && model.states().size() <= MOST_STATES) {
      Structure.of(model).flows().stream()
          .filter(flow -> flow.origin() != Flow.Origin.DECLARED)
          .flatMap(
              flow ->
                  Terms.of(flow.rate(), Slip::isSumOfRates).stream()
                      .map(term -> product(flow, term)))
          .filter(each -> !each.rate.factors().isEmpty())
          .collect(Collectors.groupingBy(Product::rate, LinkedHashMap::new, Collectors.toList()))
          .values()
          .forEach(sameRate -> among(sameRate, model).ifPresent(slips::add));
    }
    return new Found(List.copyOf(slips));
  }

  /**
   * A rate at which several states lose to nowhere is a death rate, and births may well share it.
   */
  private static Optional<Slip> among(List<Product> sameRate, Model model) {
    List<Product> losses =
        sameRate.stream().filter(each -> each.flow.targets().count() == 0).toList();
    if (losses.size() != 1) {
      return Optional.empty();
    }
    Product loss = losses.getFirst();
    int loser = loss.flow.sources().findFirst().orElseThrow();
    for (Product gain : sameRate) {
      List<Integer> written = without(gain.states, loss.states);
      List<Integer> meant = without(loss.states, gain.states);
      int state = unexplained(gain.flow, model);
      if (state >= 0
          && written.size() == 1
          && meant.size() == 1
          && loss.states.contains(loser)
          && sameRate.stream()
              .noneMatch(each -> each != loss && each.flow.sources().anyMatch(i -> i == loser))
          && gain.flow.targets().noneMatch(target -> target == loser)) {
        return Optional.of(
            new Slip(
                state,
                gain.term.toExpr(),
                loser,
                loss.term.toExpr(),
                written.getFirst(),
                meant.getFirst()));
      }
    }
    return Optional.empty();
  }

  /** The state that gains with no source, or as the second taker of one loss; else -1. */
  private static int unexplained(Flow flow, Model model) {
    int[] takers = flow.targets().filter(Structure.of(model).dependencies()::isRead).toArray();
    return takers.length > flow.sources().count() ? takers[takers.length - 1] : -1;
  }

  private static boolean isSumOfRates(Expr bracket, Term rest) {
    return Terms.isSum(bracket) && !Terms.hasMixedSigns(bracket) && !Exprs.readsState(bracket);
  }

  private static Product product(Flow flow, Term term) {
    Predicate<Expr> isState =
        factor -> factor instanceof Expr.StateVar && term.factors().get(factor) == 1;
    return new Product(
        flow,
        term,
        term.keeping(isState.negate()),
        term.keeping(isState).factors().keySet().stream().map(Exprs::stateRead).toList());
  }

  private static List<Integer> without(List<Integer> states, List<Integer> others) {
    return states.stream().filter(state -> !others.contains(state)).toList();
  }

  private static String name(Model model, int state) {
    return model.states().get(state).name();
  }
}
