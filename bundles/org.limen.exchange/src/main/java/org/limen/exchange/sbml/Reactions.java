package org.limen.exchange.sbml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.limen.exchange.sbml.Quantity.Kind;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Expr;
import org.sbml.jsbml.LocalParameter;
import org.sbml.jsbml.Model;
import org.sbml.jsbml.Reaction;
import org.sbml.jsbml.Species;
import org.sbml.jsbml.SpeciesReference;

/** The rate of each reaction as a named formula, and what the reactions add to each species. */
final class Reactions {

  private final Model sbml;
  private final Roles roles;
  private final Draft draft;
  private final MathReader math;
  private final MathReader.Meanings meanings;
  private final Map<String, Quantity> rates = new HashMap<>();
  private final Map<String, Integer> localUses = new HashMap<>();

  Reactions(Model sbml, Roles roles, Draft draft, MathReader math, MathReader.Meanings meanings) {
    this.sbml = sbml;
    this.roles = roles;
    this.draft = draft;
    this.math = math;
    this.meanings = meanings;
    List<Reaction> withLaws =
        sbml.getListOfReactions().stream()
            .filter(each -> each.isSetKineticLaw() && each.getKineticLaw().isSetMath())
            .toList();
    withLaws.forEach(
        each ->
            each.getKineticLaw()
                .getListOfLocalParameters()
                .forEach(local -> localUses.merge(local.getId(), 1, Integer::sum)));
    withLaws.forEach(this::declare);
  }

  /** The reaction's rate, or null if there is no such reaction or it has no kinetic law. */
  Quantity rate(String id) {
    return rates.get(id);
  }

  /** How fast reactions change the amount of a species. */
  Expr change(String id) {
    String place = "the reactions of \"" + id + '"';
    List<Expr> terms = new ArrayList<>();
    for (Roles.Share share : roles.shares(id)) {
      Quantity rate = rates.get(share.reaction().getId());
      if (rate == null) {
        throw new Refusal(
            "The reaction \""
                + share.reaction().getId()
                + "\" has no kinetic law, so the model has no equations to run.");
      }
      Expr term = Algebra.multiply(stoichiometry(share.reference(), place), rate.reference());
      terms.add(share.produced() ? term : Algebra.negate(term));
    }
    if (terms.isEmpty()) {
      return Expr.ZERO;
    }
    Species species = (Species) roles.variables().get(id);
    String factor =
        species.isSetConversionFactor()
            ? species.getConversionFactor()
            : sbml.isSetConversionFactor() ? sbml.getConversionFactor() : "";
    return Algebra.multiply(
        factor.isEmpty() ? Expr.ONE : meanings.reference(factor, place), Algebra.sum(terms));
  }

  // Level 3 replaced stoichiometryMath, but Level 2 files still hold it.
  @SuppressWarnings("deprecation")
  private Expr stoichiometry(SpeciesReference reference, String place) {
    if (reference.isSetStoichiometryMath() && reference.getStoichiometryMath().isSetMath()) {
      return math.read(reference.getStoichiometryMath(), Map.of(), place);
    }
    if (roles.variables().containsKey(reference.getId())) {
      return meanings.reference(reference.getId(), place);
    }
    return reference.isSetStoichiometry()
        ? MathFunctions.number(reference.getStoichiometry())
        : Expr.ONE;
  }

  private void declare(Reaction reaction) {
    String id = reaction.getId();
    Map<String, Expr> locals = new HashMap<>();
    for (LocalParameter local : reaction.getKineticLaw().getListOfLocalParameters()) {
      if (!local.isSetId() || !local.isSetValue()) {
        throw new Refusal(
            "The parameter \"" + local.getId() + "\" of the reaction \"" + id + "\" has no value.");
      }
      boolean unique = localUses.get(local.getId()) == 1 && draft.namer().isFree(local.getId());
      Expr value = MathFunctions.number(local.getValue());
      String name = draft.namer().fresh(unique ? local.getId() : id + "_" + local.getId());
      locals.put(
          local.getId(),
          draft
              .add(
                  new Quantity(
                      Kind.PARAMETER, name, Equations.description(local), () -> value, () -> value))
              .reference());
    }
    rates.put(
        id,
        draft.add(
            new Quantity(
                Kind.REACTION,
                draft.namer().of(id),
                Equations.description(reaction),
                () -> draft.inPast(rates.get(id).body()),
                () ->
                    math.read(
                        reaction.getKineticLaw(), locals, "the kinetic law of \"" + id + '"'))));
  }
}
