package org.limen.model.structure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.limen.model.Invasion;
import org.limen.model.Model;
import org.limen.model.Pulse;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Term;
import org.limen.model.expr.Terms;

/** Cuts right-hand sides into the gains and losses that a modeller would see in them. */
final class Pieces {
  /** A longer sum, such as a force of infection from every district, stays one factor. */
  private static final int LONGEST_OPENED = 64;

  private final Model model;
  private final Defaults defaults;
  private final NormalForms forms;
  private final Set<Integer> infected = new HashSet<>();
  private final Map<Expr, Boolean> reading = new HashMap<>();
  private final Map<Expr, List<Term>> sums = new HashMap<>();
  private final Map<Expr, Boolean> differences = new HashMap<>();

  Pieces(Model model, Defaults defaults, NormalForms forms) {
    this.model = model;
    this.defaults = defaults;
    this.forms = forms;
    model
        .invasion()
        .filter(invasion -> invasion.kind() == Invasion.Kind.INFECTED)
        .ifPresent(invasion -> infected.addAll(invasion.states()));
  }

  List<Piece> ofEquation(int state) {
    Expr own = model.stateReference(state);
    return Terms.of(
            model.states().get(state).rate(), (bracket, rest) -> isNetRate(bracket, rest, own))
        .stream()
        .map(term -> piece(state, term))
        .toList();
  }

  /** What the assignment adds to the state, with those who stay taken off. */
  List<Piece> ofAssignment(Pulse.Assignment assignment) {
    int state = assignment.state();
    Term before = Term.of(model.stateReference(state));
    List<Piece> pieces = new ArrayList<>();
    List<Expr> staying = new ArrayList<>();
    for (Term term :
        Terms.of(assignment.value(), (bracket, rest) -> Terms.isSum(bracket) && reads(bracket))) {
      if (term.multipleOf(before).isPresent()) {
        staying.add(term.over(before).toExpr());
      } else {
        pieces.add(piece(state, term));
      }
    }
    Expr leaving = Algebra.subtract(Expr.ONE, Algebra.sum(staying));
    Polynomial form = forms.of(leaving);
    if (form.size() == 1) {
      pieces.addFirst(piece(state, Term.of(forms.formula(form)).times(before).scaled(-1)));
    } else if (form.size() > 1) {
      boolean grows = defaults.value(leaving) < 0;
      Expr share = grows ? Algebra.subtract(Algebra.sum(staying), Expr.ONE) : leaving;
      pieces.addFirst(new Piece(state, grows, Term.of(share).times(before)));
    }
    // As in I = min(I, cap), which is no removal of all and arrival of others.
    if (pieces.stream().anyMatch(each -> each.gain && holds(each.size, state))
        && staying.isEmpty()) {
      pieces.forEach(each -> each.doubtful = true);
    }
    return pieces;
  }

  /** The piece with its sums multiplied out, but for births in proportion to a whole population. */
  List<Piece> opened(Piece piece) {
    List<Term> terms =
        Terms.of(
            piece.size.toExpr(),
            (bracket, rest) ->
                Terms.isSum(bracket)
                    && !isDifference(bracket)
                    && parts(bracket).size() <= LONGEST_OPENED
                    && !(piece.gain && holds(Term.of(bracket), piece.state)));
    piece.parts = terms.size();
    return terms.stream().map(term -> new Piece(piece, term)).toList();
  }

  /** Whether the formula reads a state. */
  boolean reads(Expr formula) {
    Boolean known = reading.get(formula);
    if (known == null) {
      known = Exprs.stateRead(formula) >= 0;
      for (Expr child : formula.children()) {
        known = known || reads(child);
      }
      reading.put(formula, known);
    }
    return known;
  }

  Term statePart(Term term) {
    return new Term(1, term.keeping(this::reads).factors());
  }

  /** Whether a gain may as well be births less deaths, as logistic growth may. */
  boolean hidesLoss(Piece piece) {
    return !infected.contains(piece.state)
        && piece.size.factors().keySet().stream()
            .anyMatch(factor -> reads(factor) && isDifference(factor));
  }

  private Piece piece(int state, Term term) {
    boolean gain = defaults.isGain(term);
    return new Piece(state, gain, gain ? term : term.scaled(-1));
  }

  private static boolean holds(Term term, int state) {
    return Exprs.contains(term.toExpr(), part -> Exprs.stateRead(part) == state);
  }

  /**
   * Whether a difference is a gain less a loss, as in {@code (b - g)*I} and {@code d*(x - y)}. The
   * others scale one flow, as in {@code (1 - u)*b*S*I} and {@code b*(N - I)*I}.
   */
  private boolean isNetRate(Expr bracket, Term rest, Expr own) {
    if (!Terms.isSum(bracket) || !isDifference(bracket)) {
      return false;
    }
    Map<Expr, Integer> states = statePart(rest).factors();
    if (states.isEmpty()) {
      return reads(bracket) || rest.factors().isEmpty();
    }
    boolean susceptibles =
        parts(bracket).stream()
            .filter(part -> part.coefficient() < 0)
            .allMatch(part -> Exprs.stateRead(part.magnitude().toExpr()) >= 0);
    return states.equals(Map.of(own, 1)) && !susceptibles && Terms.isNetRate(bracket, Term.ONE);
  }

  private boolean isDifference(Expr factor) {
    return differences.computeIfAbsent(factor, Terms::hasMixedSigns);
  }

  private List<Term> parts(Expr sum) {
    return sums.computeIfAbsent(sum, Terms::partsOf);
  }
}
