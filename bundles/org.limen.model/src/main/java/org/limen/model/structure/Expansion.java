package org.limen.model.structure;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.limen.model.Model;
import org.limen.model.Pulse;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Term;

/**
 * A model's rates and jumps multiplied out, and gathered by the function of the states and the time
 * that each term is a multiple of.
 *
 * @param columns those of the equations, and of each pulse
 */
record Expansion(int states, List<Column> columns) {
  /** Stands for the equations, in place of a pulse's position. */
  static final int EQUATIONS = -1;

  /** The multiples of one function. A state may have several. */
  record Column(int pulse, List<Multiple> multiples) {}

  /**
   * @param coefficient a product of parameters
   */
  record Multiple(int state, Term coefficient) {}

  static Expansion of(Model model) {
    return model.companion(Expansion.class, Expansion::expand);
  }

  private static Expansion expand(Model model) {
    NormalForms forms = new NormalForms(false);
    List<Column> columns = new ArrayList<>();
    Map<Integer, Expr> changes = new LinkedHashMap<>();
    model.states().forEach(state -> changes.put(changes.size(), state.rate()));
    gather(EQUATIONS, changes, forms, columns);
    for (int pulse = 0; pulse < model.pulses().size(); pulse++) {
      changes.clear();
      for (Pulse.Assignment each : model.pulses().get(pulse).assignments()) {
        changes.put(
            each.state(), Algebra.subtract(each.value(), model.stateReference(each.state())));
      }
      gather(pulse, changes, forms, columns);
    }
    return new Expansion(model.states().size(), columns);
  }

  private static void gather(
      int pulse, Map<Integer, Expr> changes, NormalForms forms, List<Column> columns) {
    Map<Monomial, List<Multiple>> gathered = new LinkedHashMap<>();
    changes.forEach(
        (state, change) ->
            forms
                .of(change)
                .terms()
                .forEach(
                    (monomial, number) ->
                        gathered
                            .computeIfAbsent(forms.varyingPart(monomial), key -> new ArrayList<>())
                            .add(
                                new Multiple(
                                    state, forms.term(number, forms.constantPart(monomial))))));
    gathered.values().forEach(multiples -> columns.add(new Column(pulse, multiples)));
  }
}
