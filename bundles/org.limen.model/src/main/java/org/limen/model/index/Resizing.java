package org.limen.model.index;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.data.Reading;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;
import org.limen.model.text.FormulaParser;

/** Reads a model again where overrides change its sizes, or name members that it has left out. */
public final class Resizing {
  private final Model model;
  private final Map<String, String> overrides;
  private final Set<String> waiting = new HashSet<>();

  private Resizing(Model model, Map<String, String> overrides) {
    this.model = model;
    this.overrides = overrides;
  }

  /**
   * The model to which the overrides apply.
   *
   * @param overrides the text of each new value, by the name of a parameter, group or member
   */
  public static Model of(Model model, Map<String, String> overrides) {
    if (model.groups().isEmpty() || model.origin().isEmpty()) {
      return model;
    }
    Reading reading = model.origin().get().reading();
    Map<String, Double> sizes = new HashMap<>(reading.sizes());
    model
        .groups()
        .sizes()
        .forEach(
            (name, old) -> {
              if (overrides.containsKey(name)) {
                sizes.put(name, new Resizing(model, overrides).value(name));
              }
            });
    Model sized = read(model, reading.withMembers(sizes, reading.kept()));
    Set<String> kept = new HashSet<>(reading.kept());
    for (String name : overrides.keySet()) {
      Groups groups = sized.groups();
      groups
          .member(name)
          .ifPresentOrElse(
              member -> {
                if (member.group().isLeftOut(member.offset())) {
                  kept.add(member.name());
                }
              },
              () ->
                  groups
                      .group(name)
                      .or(
                          () ->
                              groups
                                  .owner(name)
                                  .filter(any -> FormulaParser.of(sized).members(name).size() > 1))
                      .filter(Group::isSparse)
                      .ifPresent(group -> kept.add(group.name())));
    }
    return kept.equals(reading.kept()) ? sized : read(model, reading.withMembers(sizes, kept));
  }

  private static Model read(Model model, Reading reading) {
    return reading.equals(model.origin().orElseThrow().reading())
        ? model
        : model.origin().orElseThrow().read(reading);
  }

  private double value(String name) {
    if (!waiting.add(name)) {
      throw new InputException("The value of " + name + " is defined by itself. Give it a number.");
    }
    Expr formula =
        overrides.containsKey(name)
            ? FormulaParser.of(model).parseFixed(overrides.get(name), "The value of " + name)
            : model.parameters().get(model.parameterIndex(name)).value();
    double value = new Evaluator(leaf -> value(((Expr.Param) leaf).name())).value(formula);
    waiting.remove(name);
    return value;
  }
}
