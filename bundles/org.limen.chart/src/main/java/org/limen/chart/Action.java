package org.limen.chart;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a click or a drag on a figure asks for, as data. In a template, {@code {x}} and {@code {y}}
 * stand for the clicked point or cell, and {@code {from}} and {@code {to}} for the ends of a
 * dragged span. On a calendar axis they become ISO dates.
 *
 * @param label says what will happen, such as "Open this state as a scenario"
 * @param opensCopy whether the result is a new scenario, and not an edit of the current one
 * @param shows the id of the analysis to bring forward afterwards, or empty
 */
public record Action(String label, boolean opensCopy, String shows, List<Binding> bindings) {
  /** The part of a scenario that a binding sets. */
  public enum Target {
    /** A parameter's value. */
    VALUE,
    /** A state's start value. */
    START,
    /** A setting of the analysis that drew the figure. */
    SETTING
  }

  /** Sets one name, from a number for each point where there are any, or else from the template. */
  public record Binding(Target target, String name, String template, Doubles perPoint) {}

  public Action {
    bindings = List.copyOf(bindings);
  }

  /** An action that edits the current scenario. */
  public static Action edit(String label) {
    return new Action(label, false, "", List.of());
  }

  /** An action that opens a changed copy of the current scenario. */
  public static Action open(String label) {
    return new Action(label, true, "", List.of());
  }

  public Action showing(String analysisId) {
    return new Action(label, opensCopy, analysisId, bindings);
  }

  public Action value(String parameter, String template) {
    return with(new Binding(Target.VALUE, parameter, template, Doubles.NONE));
  }

  /** Takes the parameter's value from the clicked point's place in the array. */
  public Action value(String parameter, double[] perPoint) {
    return with(new Binding(Target.VALUE, parameter, "", Doubles.of(perPoint)));
  }

  public Action start(String state, String template) {
    return with(new Binding(Target.START, state, template, Doubles.NONE));
  }

  /** Takes the start value from the clicked point's place in the array. */
  public Action start(String state, double[] perPoint) {
    return with(new Binding(Target.START, state, "", Doubles.of(perPoint)));
  }

  public Action setting(String key, String template) {
    return with(new Binding(Target.SETTING, key, template, Doubles.NONE));
  }

  /** The request of a click on a layer's point, given its index and its coordinates as text. */
  public Request clicked(int index, String x, String y, String variant) {
    return request(index, Map.of("{x}", x, "{y}", y), variant);
  }

  /** The request of a drag between two positions, given as text. */
  public Request dragged(String from, String to) {
    return request(0, Map.of("{from}", from, "{to}", to), "");
  }

  private Request request(int index, Map<String, String> fields, String variant) {
    return new Request(
        label,
        opensCopy,
        shows,
        variant,
        resolve(Target.VALUE, index, fields),
        resolve(Target.START, index, fields),
        resolve(Target.SETTING, index, fields));
  }

  private Map<String, String> resolve(Target target, int index, Map<String, String> fields) {
    Map<String, String> texts = new LinkedHashMap<>();
    for (Binding binding : bindings) {
      if (binding.target() == target) {
        Doubles numbers = binding.perPoint();
        String text = numbers.size() > 0 ? Axis.exact(numbers.get(index)) : binding.template();
        for (Map.Entry<String, String> field : fields.entrySet()) {
          text = text.replace(field.getKey(), field.getValue());
        }
        texts.put(binding.name(), text);
      }
    }
    return texts;
  }

  private Action with(Binding binding) {
    List<Binding> all = new ArrayList<>(bindings);
    all.add(binding);
    return new Action(label, opensCopy, shows, all);
  }
}
