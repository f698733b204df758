package org.limen.scenario.file;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Values;
import org.limen.model.expr.Expr;
import org.limen.scenario.Formulas;

/**
 * Changes to a model's defaults, each a number or a formula of parameters as the user wrote it.
 *
 * @param values by parameter
 * @param start by state
 */
public record Overrides(Map<String, String> values, Map<String, String> start) {

  /** No changes. */
  public static final Overrides NONE = new Overrides(Map.of(), Map.of());

  public Overrides {
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    start = Collections.unmodifiableMap(new LinkedHashMap<>(start));
  }

  /** Reads the texts of {@code --set} and {@code --init}, each such as {@code a=1,b=min(a,2)}. */
  public static Overrides parse(List<String> set, List<String> init) {
    return new Overrides(assignments("--set", set), assignments("--init", init));
  }

  /** These and then the others, which win. */
  public Overrides then(Overrides others) {
    return new Overrides(merged(values, others.values), merged(start, others.start));
  }

  /** The model's values with these changes. */
  public Values apply(Model model) {
    Map<String, Expr> parameters = new LinkedHashMap<>();
    values.forEach(
        (name, text) -> parameters.put(parameter(name, model), value(name, text, model)));
    Map<String, Expr> states = new LinkedHashMap<>();
    start.forEach((name, text) -> states.put(state(name, model), value(name, text, model)));
    return Values.of(model, parameters, states);
  }

  private static String parameter(String name, Model model) {
    if (model.findState(name).isPresent()) {
      throw new InputException(
          name + " is a state, not a parameter. Give its start with --init, or under [start].");
    }
    return model.parameterNames().get(model.parameterIndex(name));
  }

  private static String state(String written, Model model) {
    String name = written.replaceFirst("\\s*\\(0\\)$", "");
    if (model.findParameter(name).isPresent()) {
      throw new InputException(
          name + " is a parameter, not a state. Give its value with --set, or under [values].");
    }
    return model.stateNames().get(model.stateIndex(name));
  }

  private static Expr value(String name, String text, Model model) {
    try {
      return Formulas.ofParameters(text, model);
    } catch (InputException e) {
      throw new InputException("The value of " + name + ": " + e.getMessage(), e);
    }
  }

  private static Map<String, String> merged(Map<String, String> first, Map<String, String> second) {
    Map<String, String> all = new LinkedHashMap<>(first);
    all.putAll(second);
    return all;
  }

  private static Map<String, String> assignments(String option, List<String> texts) {
    Map<String, String> all = new LinkedHashMap<>();
    for (String text : texts) {
      for (String part : splitOutsideBrackets(text)) {
        int equals = part.indexOf('=');
        if (equals < 1 || equals == part.length() - 1) {
          String remedy =
              part.matches("\\d+")
                  ? "Write decimals with a point, as in a=0.5."
                  : "Write NAME=VALUE, as in a=1,b=2.";
          throw new InputException(option + " " + text + ": " + remedy);
        }
        all.put(part.substring(0, equals).strip(), part.substring(equals + 1).strip());
      }
    }
    return all;
  }

  private static List<String> splitOutsideBrackets(String text) {
    List<String> parts = new ArrayList<>();
    int depth = 0;
    int from = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      if (depth == 0 && (c == ',' || c == ';')) {
        parts.add(text.substring(from, i).strip());
        from = i + 1;
      }
    }
    parts.add(text.substring(from).strip());
    parts.removeIf(String::isEmpty);
    return parts;
  }
}
