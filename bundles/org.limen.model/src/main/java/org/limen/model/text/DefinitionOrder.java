package org.limen.model.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.limen.model.text.Statement.Definition;

/**
 * Sorts definitions so that each comes after those that it needs, and reports circles. The search
 * is depth first with a stack of its own, since a chain of formulas can be long.
 */
final class DefinitionOrder {

  private static final int LONGEST_SHOWN = 12;

  private final Map<String, Definition> definitions;
  private final Problems problems;
  private final List<Definition> sorted = new ArrayList<>();
  private final Set<String> seen = new HashSet<>();
  private final List<Visit> path = new ArrayList<>();
  private final Map<String, Integer> placeOnPath = new HashMap<>();
  private final Set<String> circular = new HashSet<>();

  private record Visit(Definition definition, Iterator<String> needs) {}

  DefinitionOrder(Map<String, Definition> definitions, Problems problems) {
    this.definitions = definitions;
    this.problems = problems;
    for (String name : definitions.keySet()) {
      enter(name);
      while (!path.isEmpty()) {
        step();
      }
    }
  }

  List<Definition> sorted() {
    return sorted;
  }

  /** Whether the definition is where a circle was cut. */
  boolean isCircular(Definition definition) {
    return circular.contains(definition.name().text());
  }

  private void step() {
    Visit visit = path.getLast();
    if (visit.needs.hasNext()) {
      String needed = visit.needs.next();
      if (placeOnPath.containsKey(needed)) {
        reportCircle(path.subList(placeOnPath.get(needed), path.size()));
      }
      enter(needed);
    } else {
      sorted.add(path.removeLast().definition);
      placeOnPath.remove(visit.definition.name().text());
    }
  }

  private void enter(String name) {
    if (seen.add(name)) {
      Definition definition = definitions.get(name);
      Set<String> needs = new LinkedHashSet<>();
      collectNeeds(definition.value(), needs);
      if (definition instanceof Statement.Function function) {
        function.arguments().forEach(argument -> needs.remove(argument.text()));
      }
      placeOnPath.put(name, path.size());
      path.add(new Visit(definition, needs.iterator()));
    }
  }

  /** A state's value needs nothing. Its rate needs its equation. */
  private void collectNeeds(Syntax syntax, Set<String> needs) {
    syntax
        .mention()
        .map(name -> definitions.get(name.text()))
        .filter(used -> used instanceof Statement.Equation == syntax instanceof Syntax.Rate)
        .ifPresent(used -> needs.add(used.name().text()));
    for (Syntax part : syntax.parts()) {
      collectNeeds(part, needs);
    }
  }

  private void reportCircle(List<Visit> circle) {
    Definition first = circle.getFirst().definition;
    circular.add(circle.getLast().definition.name().text());
    List<String> names = new ArrayList<>();
    circle.stream().limit(LONGEST_SHOWN).forEach(visit -> names.add(label(visit.definition)));
    if (circle.size() > LONGEST_SHOWN) {
      names.add("…");
    }
    names.add(label(first));
    String name = first.name().text();
    problems.error(
        first.name().span(),
        Problems.quote(label(first)) + " is defined by itself: " + String.join(" → ", names) + ".",
        circle.size() == 1 && first instanceof Statement.Formula
            ? "For a quantity that changes with time, write " + name + "' = ..."
            : "Define one of these without the others.");
  }

  private static String label(Definition definition) {
    return definition.name().text() + (definition instanceof Statement.Equation ? "'" : "");
  }
}
