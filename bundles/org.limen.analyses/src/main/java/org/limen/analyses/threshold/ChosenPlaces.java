package org.limen.analyses.threshold;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.limen.chart.Action;
import org.limen.ensemble.Factor;
import org.limen.ensemble.Variation;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Suggestions;
import org.limen.model.Values;
import org.limen.model.expr.Expr;
import org.limen.model.index.Group;
import org.limen.model.index.IndexSet;

/**
 * An indexed parameter that changes in some places only, while the others keep their values.
 *
 * @param values in which the chosen members all follow the first
 * @param varied that first member
 * @param label such as "phi in north and south"
 * @param names those of the chosen members
 */
public record ChosenPlaces(Values values, Variation varied, String label, List<String> names) {
  /** A parameter that changes wherever it applies. */
  public static ChosenPlaces everywhere(Values values, Variation varied) {
    return new ChosenPlaces(values, varied, varied.name(), List.of(varied.name()));
  }

  /** Fails unless the parameter has an index, and each place is a member of it. */
  public static ChosenPlaces of(Values values, Variation whole, List<String> places) {
    Model model = values.model();
    Group group =
        model
            .groups()
            .group(whole.name())
            .orElseThrow(
                () ->
                    new InputException(
                        "--in needs a parameter with an index, and "
                            + whole.name()
                            + " has none. Give its bare name."));
    Set<String> names = new LinkedHashSet<>();
    List<String> labels = new ArrayList<>();
    for (String place : places) {
      IndexSet set =
          group.shape().sets().stream()
              .filter(each -> each.position(place) != IndexSet.ABSENT)
              .findFirst()
              .orElseThrow(
                  () ->
                      new InputException(
                          '"'
                              + place
                              + "\" is not a member of "
                              + group.head()
                              + ". "
                              + Suggestions.advice(
                                  place, group.shape().sets().getFirst().members())));
      labels.add(set.members().get(set.position(place)));
      group.members().stream()
          .filter(member -> member.positionIn(set) == set.position(place))
          .forEach(member -> names.add(member.name()));
    }
    if (names.isEmpty()) {
      throw new InputException(
          "The model has no " + whole.name() + " in " + Wording.abridged(labels) + ".");
    }
    Factor first = Factor.named(names.iterator().next(), model);
    Map<String, Expr> followers = new HashMap<>();
    names.stream()
        .skip(1)
        .forEach(name -> followers.put(name, model.parameterReference(first.index())));
    return new ChosenPlaces(
        values.with(followers, Map.of()),
        new Variation(first, whole.distribution()),
        whole.name() + " in " + Wording.abridged(labels.stream().distinct().toList()),
        List.copyOf(names));
  }

  /** An action that gives every chosen member the value at a point of a figure. */
  Action useValue() {
    Action action = Action.edit("Use this value");
    for (String name : names) {
      action = action.value(name, "{x}");
    }
    return action;
  }
}
