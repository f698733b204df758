package org.limen.exchange.sbml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sbml.jsbml.ASTNode;
import org.sbml.jsbml.AssignmentRule;
import org.sbml.jsbml.Event;
import org.sbml.jsbml.EventAssignment;
import org.sbml.jsbml.ExplicitRule;
import org.sbml.jsbml.InitialAssignment;
import org.sbml.jsbml.MathContainer;
import org.sbml.jsbml.Model;
import org.sbml.jsbml.Reaction;
import org.sbml.jsbml.Rule;
import org.sbml.jsbml.Species;
import org.sbml.jsbml.SpeciesReference;
import org.sbml.jsbml.Variable;

/** What sets each variable of an SBML model: rules, initial assignments, reactions and events. */
final class Roles {

  private final Map<String, Variable> variables = new LinkedHashMap<>();
  private final Map<String, MathContainer> initial = new HashMap<>();
  private final Map<String, MathContainer> assigned = new HashMap<>();
  private final Map<String, MathContainer> rates = new LinkedHashMap<>();
  private final Map<String, MathContainer> algebraic = new HashMap<>();
  private final Map<String, List<Share>> shares = new HashMap<>();
  private final Map<String, List<MathContainer>> jumps = new HashMap<>();

  /** A species' part in a reaction. */
  record Share(Reaction reaction, SpeciesReference reference, boolean produced) {}

  Roles(Model sbml, Formulas formulas) {
    sbml.getListOfSpecies().forEach(each -> variables.put(each.getId(), each));
    sbml.getListOfParameters().forEach(each -> variables.put(each.getId(), each));
    sbml.getListOfCompartments().forEach(each -> variables.put(each.getId(), each));
    sbml.getListOfReactions().forEach(this::addReaction);
    for (InitialAssignment assignment : sbml.getListOfInitialAssignments()) {
      if (assignment.isSetMath()
          && initial.put(target(assignment.getVariable(), "An initial assignment"), assignment)
              != null) {
        throw new Refusal('"' + assignment.getVariable() + "\" has two initial assignments.");
      }
    }
    List<MathContainer> equations = new ArrayList<>();
    for (Rule rule : sbml.getListOfRules()) {
      if (rule.isSetMath() && rule instanceof ExplicitRule explicit) {
        addRule(explicit);
      } else if (rule.isSetMath()) {
        equations.add(rule);
      }
    }
    sbml.getListOfEvents().forEach(this::addEvent);
    match(equations, formulas);
  }

  /** The species, parameters, compartments and named stoichiometries. */
  Map<String, Variable> variables() {
    return variables;
  }

  Optional<MathContainer> initialAssignment(String id) {
    return Optional.ofNullable(initial.get(id));
  }

  Optional<MathContainer> assignmentRule(String id) {
    return Optional.ofNullable(assigned.get(id));
  }

  Optional<MathContainer> rateRule(String id) {
    return Optional.ofNullable(rates.get(id));
  }

  Set<String> drivenByRateRules() {
    return rates.keySet();
  }

  /** The algebraic rule that determines the variable. */
  Optional<MathContainer> algebraicRule(String id) {
    return Optional.ofNullable(algebraic.get(id));
  }

  /** The reactions that change a species. */
  List<Share> shares(String id) {
    return shares.getOrDefault(id, List.of());
  }

  /** The values that events assign to it. */
  List<MathContainer> jumps(String id) {
    return jumps.getOrDefault(id, List.of());
  }

  /** Whether a rule gives its value at all times. */
  boolean isFormula(String id) {
    return assigned.containsKey(id) || algebraic.containsKey(id);
  }

  /** Whether it has to be integrated, or remembered between events. */
  boolean isState(String id) {
    return rates.containsKey(id) || shares.containsKey(id) || jumps.containsKey(id);
  }

  // Level 3 Version 2 dropped the attribute "fast", but older files still hold it.
  @SuppressWarnings("deprecation")
  private void addReaction(Reaction reaction) {
    if (reaction.isSetFast() && reaction.isFast()) {
      throw Refusal.unsupported("fast reactions, such as \"" + reaction.getId() + '"');
    }
    reaction
        .getListOfReactants()
        .forEach(reference -> addShare(new Share(reaction, reference, false)));
    reaction
        .getListOfProducts()
        .forEach(reference -> addShare(new Share(reaction, reference, true)));
  }

  private void addShare(Share share) {
    SpeciesReference reference = share.reference;
    if (reference.isSetId() && reference.getLevel() > 2) {
      variables.put(reference.getId(), reference);
    }
    if (!(variables.get(reference.getSpecies()) instanceof Species species)) {
      throw new Refusal(
          "The reaction \""
              + share.reaction.getId()
              + "\" names \""
              + reference.getSpecies()
              + "\", which is not a species.");
    }
    if (!species.getBoundaryCondition() && !species.getConstant()) {
      shares.computeIfAbsent(species.getId(), id -> new ArrayList<>()).add(share);
    }
  }

  private void addRule(ExplicitRule rule) {
    String id = target(rule.getVariable(), "A rule");
    if (isFormula(id) || isState(id)) {
      throw new Refusal(
          '"' + id + "\" is set by a rule, and also by another rule or by a reaction.");
    }
    (rule instanceof AssignmentRule ? assigned : rates).put(id, rule);
  }

  private void addEvent(Event event) {
    for (EventAssignment assignment : event.getListOfEventAssignments()) {
      if (assignment.isSetMath()) {
        String id = target(assignment.getVariable(), "An event");
        if (isFormula(id)) {
          throw new Refusal('"' + id + "\" is set by an assignment rule, and also by an event.");
        }
        jumps.computeIfAbsent(id, key -> new ArrayList<>()).add(assignment);
      }
    }
  }

  private String target(String id, String setter) {
    if (!variables.containsKey(id)) {
      throw new Refusal(setter + " sets \"" + id + "\", which is not a variable of the model.");
    }
    return id;
  }

  /** Gives each algebraic rule the one variable in it that nothing else determines. */
  private void match(List<MathContainer> equations, Formulas formulas) {
    List<MathContainer> open = equations;
    while (!open.isEmpty()) {
      List<MathContainer> rest = new ArrayList<>();
      for (MathContainer equation : open) {
        Set<String> free = freeIn(formulas.of(equation), new LinkedHashSet<>());
        if (free.size() == 1) {
          algebraic.put(free.iterator().next(), equation);
        } else {
          rest.add(equation);
        }
      }
      if (rest.size() == open.size()) {
        Set<String> free = freeIn(formulas.of(rest.getFirst()), new LinkedHashSet<>());
        throw Refusal.unsupported(
            free.isEmpty()
                ? "an algebraic rule that determines no variable"
                : "an algebraic rule with several unknowns: " + String.join(", ", free));
      }
      open = rest;
    }
  }

  private Set<String> freeIn(MathNode node, Set<String> found) {
    if (node.type() == ASTNode.Type.NAME) {
      String id = node.name();
      if (variables.containsKey(id)
          && !variables.get(id).isConstant()
          && !isFormula(id)
          && !isState(id)) {
        found.add(id);
      }
    }
    node.children().forEach(child -> freeIn(child, found));
    return found;
  }
}
