package org.limen.exchange.sbml;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Expr;
import org.sbml.jsbml.Model;
import org.sbml.jsbml.Reaction;
import org.sbml.jsbml.Species;
import org.sbml.jsbml.SpeciesReference;

/**
 * Turns reactions into flows, which a stochastic run takes as they are written. A reaction that no
 * arrow can express leaves its species with equations, and so their other reactions too.
 */
final class Arrows {
  private static final int LARGEST_AMOUNT = 1000;

  private final Model sbml;
  private final Roles roles;
  private final Equations equations;

  /** A reaction's two sides, each with the amounts of its species by id. */
  private record Sides(Reaction reaction, Map<String, Double> from, Map<String, Double> to) {
    Set<String> changed() {
      Set<String> ids = new HashSet<>(from.keySet());
      ids.addAll(to.keySet());
      ids.removeIf(
          id -> from.containsKey(id) && !from.get(id).isNaN() && from.get(id).equals(to.get(id)));
      return ids;
    }
  }

  Arrows(Model sbml, Roles roles, Equations equations) {
    this.sbml = sbml;
    this.roles = roles;
    this.equations = equations;
  }

  void translate(Draft draft) {
    if (sbml.getReactionCount() == 0) {
      return;
    }
    List<Sides> all =
        sbml.getListOfReactions().stream()
            .map(
                each ->
                    new Sides(
                        each, side(each.getListOfReactants()), side(each.getListOfProducts())))
            .filter(sides -> !sides.changed().isEmpty())
            .toList();
    Set<String> keepEquations = keepingEquations(all);
    for (Sides sides : all) {
      String first = sides.changed().iterator().next();
      if (!keepEquations.contains(first)) {
        Expr rate = equations.reference(sides.reaction().getId(), "its own flow");
        draft
            .flows()
            .add(
                new Draft.Arrow(
                    byState(sides.from()),
                    byState(sides.to()),
                    Algebra.divide(rate, size(first).orElse(Expr.ONE))));
      }
    }
    if (sbml.getCompartment(SbmlTranslator.OWN_COMPARTMENT) != null) {
      // Limen's own annotation says what is counted.
      return;
    }
    for (Species species : sbml.getListOfSpecies()) {
      String id = species.getId();
      if (roles.isState(id) && roles.rateRule(id).isEmpty()) {
        draft.counts().put(equations.stateOf(id).name(), size(id));
      }
    }
  }

  private Set<String> keepingEquations(List<Sides> all) {
    Map<String, List<Sides>> bySpecies = new HashMap<>();
    Deque<String> waiting = new ArrayDeque<>();
    for (Sides sides : all) {
      sides
          .changed()
          .forEach(id -> bySpecies.computeIfAbsent(id, any -> new ArrayList<>()).add(sides));
      if (!fits(sides)) {
        waiting.addAll(sides.changed());
      }
    }
    Set<String> kept = new HashSet<>();
    while (!waiting.isEmpty()) {
      String id = waiting.remove();
      if (kept.add(id)) {
        bySpecies.get(id).forEach(sides -> waiting.addAll(sides.changed()));
      }
    }
    return kept;
  }

  private boolean fits(Sides sides) {
    List<Double> amounts = new ArrayList<>(sides.from().values());
    amounts.addAll(sides.to().values());
    return sides.reaction().isSetKineticLaw()
        && sides.reaction().getKineticLaw().isSetMath()
        && amounts.stream()
            .allMatch(
                amount -> amount >= 1 && amount <= LARGEST_AMOUNT && amount == Math.rint(amount))
        && !sbml.isSetConversionFactor()
        && sides.changed().stream()
            .noneMatch(id -> ((Species) roles.variables().get(id)).isSetConversionFactor())
        && sides.changed().stream().map(this::size).distinct().count() == 1;
  }

  /** Without boundary and constant species. An amount that can vary or be set is NaN. */
  // Level 3 replaced stoichiometryMath, but Level 2 files still hold it.
  @SuppressWarnings("deprecation")
  private Map<String, Double> side(List<SpeciesReference> references) {
    Map<String, Double> amounts = new LinkedHashMap<>();
    for (SpeciesReference reference : references) {
      if (!roles.shares(reference.getSpecies()).isEmpty()) {
        boolean varies =
            reference.isSetStoichiometryMath() || roles.variables().containsKey(reference.getId());
        double amount = reference.isSetStoichiometry() ? reference.getStoichiometry() : 1;
        amounts.merge(reference.getSpecies(), varies ? Double.NaN : amount, Double::sum);
      }
    }
    return amounts;
  }

  /** The size of the compartment, if the species' state is a concentration in it. */
  private Optional<Expr> size(String id) {
    return Expr.ONE.equals(equations.scaleOf(id)) ? equations.size(id) : Optional.empty();
  }

  private Map<String, Integer> byState(Map<String, Double> side) {
    Map<String, Integer> amounts = new LinkedHashMap<>();
    side.forEach((id, amount) -> amounts.put(equations.stateOf(id).name(), amount.intValue()));
    return amounts;
  }
}
