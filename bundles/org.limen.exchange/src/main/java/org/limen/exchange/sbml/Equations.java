package org.limen.exchange.sbml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.limen.exchange.sbml.Quantity.Kind;
import org.limen.model.expr.Algebra;
import org.limen.model.expr.Apply;
import org.limen.model.expr.Derivative;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Op;
import org.limen.model.expr.Substitution;
import org.sbml.jsbml.Compartment;
import org.sbml.jsbml.MathContainer;
import org.sbml.jsbml.Model;
import org.sbml.jsbml.NamedSBase;
import org.sbml.jsbml.Parameter;
import org.sbml.jsbml.Species;
import org.sbml.jsbml.SpeciesReference;
import org.sbml.jsbml.Variable;

/** Declares a quantity for each variable of an SBML model, and gives it its formulas. */
final class Equations implements MathReader.Meanings {

  private static final Expr UNKNOWN = new Expr.Param(-1, "?");

  private final Model sbml;
  private final Roles roles;
  private final Draft draft;
  private final List<String> notes;
  private final MathReader math;
  private final Reactions reactions;
  private final Map<String, Quantity> byId = new HashMap<>();
  private final Map<String, Quantity> amounts = new HashMap<>();
  private final Map<String, String> idsOfStates = new HashMap<>();

  Equations(Model sbml, Formulas formulas, Roles roles, Draft draft, List<String> notes) {
    this.sbml = sbml;
    this.roles = roles;
    this.draft = draft;
    this.notes = notes;
    math = new MathReader(sbml, formulas, this, new Budget());
    roles.variables().values().forEach(this::declare);
    reactions = new Reactions(sbml, roles, draft, math, this);
  }

  /** What SBML calls an element, where that says more than its id. */
  static String description(NamedSBase element) {
    return element.isSetName() && !element.getName().replaceAll("\\W", "_").equals(element.getId())
        ? element.getName()
        : "";
  }

  Expr read(MathContainer node, String place) {
    return math.read(node, Map.of(), place);
  }

  /** The state that holds a variable, which for some species is their amount. */
  Quantity stateOf(String id) {
    return amounts.getOrDefault(id, byId.get(id));
  }

  /** The size by which a variable's value is multiplied to give what its state holds. */
  Expr scaleOf(String id) {
    return amounts.containsKey(id) ? size(id).orElseThrow() : Expr.ONE;
  }

  /** The size of the compartment, if the id stands for a concentration in it. */
  Optional<Expr> size(String id) {
    return container(id).map(compartment -> reference(compartment, "the species \"" + id + '"'));
  }

  @Override
  public Expr reference(String id, String place) {
    Quantity quantity = byId.containsKey(id) ? byId.get(id) : reactions.rate(id);
    if (quantity == null) {
      boolean declared = roles.variables().containsKey(id) || sbml.getReaction(id) != null;
      throw new Refusal(
          "In " + place + ", \"" + id + (declared ? "\" has no value." : "\" is not defined."));
    }
    return quantity.reference();
  }

  @Override
  public Expr delayed(Expr value, Expr lag, String place) {
    return new Delays(draft, state -> valuesAssignedTo(state, place), place).delayed(value, lag);
  }

  @Override
  public Expr rateOf(Expr value, String place) {
    return Derivative.along(
            leaf ->
                switch (leaf) {
                  case Expr.StateVar state -> rateAtAnyTime(draft.get(state.name()));
                  case Expr.Time time -> Expr.ONE;
                  case Expr.Delayed delayed ->
                      throw Refusal.unsupported("rateOf of a delayed value, in " + place);
                  default -> Expr.ZERO;
                })
        .apply(value);
  }

  /** Equations hold only from time 0 on, which shows if the rate is read through a delay. */
  private Expr rateAtAnyTime(Quantity state) {
    return draft.hasDelays()
        ? Algebra.choose(
            Delays.BEFORE_START, Derivative.by(Expr.TIME).apply(state.past()), state.body())
        : state.body();
  }

  private List<Expr> valuesAssignedTo(String state, String place) {
    String id = idsOfStates.get(state);
    return roles.jumps(id).stream()
        .map(value -> Algebra.multiply(read(value, place), scaleOf(id)))
        .toList();
  }

  private void declare(Variable variable) {
    String id = variable.getId();
    String name = draft.namer().of(id);
    String description = description(variable);
    if (roles.isFormula(id)) {
      byId.put(
          id,
          draft.add(
              new Quantity(
                  Kind.FORMULA,
                  name,
                  description,
                  () -> draft.inPast(byId.get(id).body()),
                  () -> rule(id))));
      return;
    }
    if (!hasStart(variable)) {
      return;
    }
    Kind kind = roles.isState(id) ? Kind.STATE : Kind.PARAMETER;
    boolean diluted =
        container(id).filter(box -> roles.isFormula(box) || roles.isState(box)).isPresent();
    if (diluted && roles.rateRule(id).isEmpty()) {
      // As a compartment grows it is the amount that stays, so the amount is what is integrated.
      Quantity amount =
          draft.add(
              new Quantity(
                  kind,
                  draft.namer().fresh(name + "_amount"),
                  description,
                  () -> pastAmount(id),
                  () -> reactions.change(id)));
      amounts.put(id, amount);
      byId.put(
          id,
          draft.add(
              new Quantity(
                  Kind.FORMULA,
                  name,
                  description,
                  () -> past(id),
                  () -> Apply.of(Op.DIVIDE, amount.reference(), scaleOf(id)))));
    } else if (kind == Kind.PARAMETER
        && roles.initialAssignment(id).isEmpty()
        && MathFunctions.UNDEFINED.equals(declaredStart(variable))) {
      byId.put(
          id,
          draft.add(new Quantity(Kind.FORMULA, name, description, () -> past(id), () -> past(id))));
    } else {
      byId.put(
          id, draft.add(new Quantity(kind, name, description, () -> past(id), () -> rate(id))));
    }
    idsOfStates.put(stateOf(id).name(), id);
  }

  /** Says what is assumed where the file gives no value. A parameter that has none is left out. */
  private boolean hasStart(Variable variable) {
    String id = variable.getId();
    boolean given =
        switch (variable) {
          case Species species ->
              species.isSetInitialAmount() || species.isSetInitialConcentration();
          case SpeciesReference reference -> reference.isSetStoichiometry();
          default -> variable.isSetValue();
        };
    if (given || roles.initialAssignment(id).isPresent()) {
      return true;
    }
    if (variable instanceof Parameter) {
      if (roles.isState(id)) {
        throw new Refusal(
            "The parameter \"" + id + "\" changes with time, but has no initial value.");
      }
      notes.add("The parameter " + id + " has no value and no use, and is left out.");
      return false;
    }
    if (!(variable instanceof Compartment compartment && isPoint(compartment))) {
      notes.add(
          "The file gives no value for "
              + id
              + ", which is taken as "
              + (variable instanceof Species ? "0." : "1."));
    }
    return true;
  }

  private static boolean isPoint(Compartment compartment) {
    return compartment.isSetSpatialDimensions() && compartment.getSpatialDimensions() == 0;
  }

  private Optional<String> container(String id) {
    return roles.variables().get(id) instanceof Species species
            && !species.getHasOnlySubstanceUnits()
            && !isPoint(compartmentOf(species))
        ? Optional.of(species.getCompartment())
        : Optional.empty();
  }

  private Compartment compartmentOf(Species species) {
    if (roles.variables().get(species.getCompartment()) instanceof Compartment compartment) {
      return compartment;
    }
    throw new Refusal("The species \"" + species.getId() + "\" is in no compartment of the model.");
  }

  private static Expr declaredStart(Variable variable) {
    return switch (variable) {
      case Species species ->
          species.isSetValue() ? MathFunctions.number(species.getValue()) : Expr.ZERO;
      case SpeciesReference reference ->
          reference.isSetStoichiometry()
              ? MathFunctions.number(reference.getStoichiometry())
              : Expr.ONE;
      default -> variable.isSetValue() ? MathFunctions.number(variable.getValue()) : Expr.ONE;
    };
  }

  private Expr past(String id) {
    String place = "the initial assignment to \"" + id + '"';
    Optional<MathContainer> assigned = roles.initialAssignment(id);
    if (assigned.isPresent()) {
      return draft.inPast(read(assigned.get(), place));
    }
    Variable variable = roles.variables().get(id);
    Expr value = declaredStart(variable);
    if (variable instanceof Species species
        && species.isSetInitialAmount() == container(id).isPresent()) {
      Expr size = draft.inPast(reference(compartmentOf(species).getId(), place));
      return species.isSetInitialAmount()
          ? Algebra.divide(value, size)
          : Algebra.multiply(value, size);
    }
    return value;
  }

  private Expr pastAmount(String id) {
    Species species = (Species) roles.variables().get(id);
    return species.isSetInitialAmount() && roles.initialAssignment(id).isEmpty()
        ? declaredStart(species)
        : Algebra.multiply(byId.get(id).past(), draft.inPast(scaleOf(id)));
  }

  private Expr rate(String id) {
    return roles
        .rateRule(id)
        .map(rule -> read(rule, "the rate rule for \"" + id + '"'))
        .orElseGet(() -> Algebra.divide(reactions.change(id), size(id).orElse(Expr.ONE)));
  }

  private Expr rule(String id) {
    return roles
        .assignmentRule(id)
        .map(rule -> read(rule, "the rule for \"" + id + '"'))
        .orElseGet(() -> solved(id));
  }

  /** Solves an algebraic rule of the form a*x + b = 0. */
  private Expr solved(String id) {
    String place = "the algebraic rule for \"" + id + '"';
    Expr zero = math.read(roles.algebraicRule(id).orElseThrow(), Map.of(id, UNKNOWN), place);
    Expr slope = Derivative.by(UNKNOWN).apply(zero);
    List<Expr> mustBeKnown = new ArrayList<>(List.of(slope));
    for (Apply part : Exprs.find(List.of(zero), Apply.class)) {
      if (part.op().jumps()) {
        mustBeKnown.add(part);
      }
    }
    if (Algebra.isZero(slope) || Exprs.parts(mustBeKnown).contains(UNKNOWN)) {
      throw Refusal.unsupported(place + ", which is not linear in " + id);
    }
    Expr rest =
        Substitution.simplifying(part -> part.equals(UNKNOWN) ? Expr.ZERO : part).apply(zero);
    return slope instanceof Expr.Constant(double number) && number < 0
        ? Algebra.divide(rest, Algebra.negate(slope))
        : Algebra.divide(Algebra.negate(rest), slope);
  }
}
