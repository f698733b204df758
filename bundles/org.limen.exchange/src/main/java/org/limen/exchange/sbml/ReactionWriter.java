package org.limen.exchange.sbml;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.limen.exchange.naming.Identifiers;
import org.limen.model.Model;
import org.limen.model.expr.Exprs;
import org.limen.model.structure.Flow;
import org.limen.model.structure.Structure;

/** Writes the flows that a model declares as reactions. */
final class ReactionWriter {
  private final Model model;
  private final Identifiers ids;
  private final MathWriter math;
  private final List<Flow> declared = new ArrayList<>();
  private final BitSet reacting = new BitSet();

  ReactionWriter(Model model, Identifiers ids, MathWriter math) {
    this.model = model;
    this.ids = ids;
    this.math = math;
    BitSet ruled = new BitSet();
    for (Flow flow : Structure.of(model).flows()) {
      boolean stated = flow.origin() == Flow.Origin.DECLARED;
      flow.changes().forEach(change -> (stated ? reacting : ruled).set(change.state()));
      if (stated) {
        declared.add(flow);
      }
    }
    reacting.andNot(ruled);
  }

  /** Whether reactions give the state all its change, so that it needs no rate rule. */
  boolean covers(int state) {
    return reacting.get(state);
  }

  List<Xml> reactions() {
    return declared.stream()
        .filter(flow -> flow.changes().stream().anyMatch(change -> covers(change.state())))
        .map(this::reaction)
        .toList();
  }

  private Xml reaction(Flow flow) {
    Map<Integer, Integer> before = new LinkedHashMap<>();
    flow.needs().forEach(need -> before.merge(need.state(), need.amount(), Integer::sum));
    Map<Integer, Integer> after = new LinkedHashMap<>(before);
    flow.changes().forEach(change -> after.merge(change.state(), change.amount(), Integer::sum));
    Xml reaction = new Xml("reaction").with("id", ids.fresh("flow")).with("reversible", "false");
    SbmlWriter.addList(reaction, "listOfReactants", references(before));
    SbmlWriter.addList(reaction, "listOfProducts", references(after));
    SbmlWriter.addList(
        reaction,
        "listOfModifiers",
        Exprs.parts(List.of(flow.rate())).stream()
            .map(Exprs::stateRead)
            .filter(state -> state >= 0 && !(covers(state) && after.containsKey(state)))
            .distinct()
            .map(state -> new Xml("modifierSpeciesReference").with("species", id(state)))
            .toList());
    return reaction.add(new Xml("kineticLaw").add(math.number(flow.rate())));
  }

  private List<Xml> references(Map<Integer, Integer> amounts) {
    return amounts.entrySet().stream()
        .filter(each -> covers(each.getKey()) && each.getValue() > 0)
        .map(
            each ->
                new Xml("speciesReference")
                    .with("species", id(each.getKey()))
                    .with("stoichiometry", each.getValue().toString())
                    .with("constant", "true"))
        .toList();
  }

  private String id(int state) {
    return ids.of(model.states().get(state).name());
  }
}
