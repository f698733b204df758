package org.limen.ensemble;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Suggestions;
import org.limen.model.Values;
import org.limen.model.expr.Expr;
import org.limen.model.index.Wholes;
import org.limen.model.text.Names;

/**
 * A parameter or a start value that an analysis changes.
 *
 * @param name the parameter's or the state's name
 * @param isStart whether it is a start value
 * @param index its position among the model's parameters or states
 * @param written the name as the user gave it, which heads its column
 */
public record Factor(String name, boolean isStart, int index, String written) {
  private static final String AT_START = "(0)";

  /** A factor that is written by its plain name. */
  public Factor(String name, boolean isStart, int index) {
    this(name, isStart, index, name);
  }

  /** The parameter of this name, or the start value of the state, written S or S(0). */
  public static Factor named(String text, Model model) {
    String name = Names.canonical(text).strip();
    if (name.endsWith(AT_START)) {
      return start(
          model.stateIndex(name.substring(0, name.lastIndexOf('(')).strip()), AT_START, model);
    }
    OptionalInt state = model.findState(name);
    if (state.isPresent()) {
      return start(state.getAsInt(), "", model);
    }
    if (model.reference(name).isEmpty() && model.groups().explainMissing(name).isEmpty()) {
      List<String> known = new ArrayList<>(model.parameterNames());
      known.addAll(model.stateNames());
      throw new InputException(
          "The model has no parameter or state \""
              + name
              + "\". "
              + Suggestions.advice(name, known));
    }
    int index = model.parameterIndex(name);
    Wholes.of(model).requireVariable(index, model);
    return new Factor(model.parameterNames().get(index), false, index);
  }

  private static Factor start(int index, String suffix, Model model) {
    String name = model.stateNames().get(index);
    return new Factor(name, true, index, name + suffix);
  }

  /** Refuses a list in which a name comes twice. */
  public static void requireDistinct(List<Factor> factors) {
    Set<String> seen = new HashSet<>();
    for (Factor factor : factors) {
      if (!seen.add(factor.name())) {
        throw new InputException(factor.label() + " is given twice.");
      }
    }
  }

  /** The name for an axis or a sentence: {@code beta} or {@code S(0)}. */
  public String label() {
    return isStart ? name + AT_START : name;
  }

  /** How formulas refer to it; for a start value, to its state. */
  public Expr reference(Model model) {
    return isStart ? model.stateReference(index) : model.parameterReference(index);
  }

  /** Its value among these values. */
  public double in(Values values) {
    return isStart ? values.start()[index] : values.parameter(index);
  }

  /** These values with this factor changed. */
  public Values set(Values values, double value) {
    return isStart ? values.withStart(index, value) : values.withParameter(index, value);
  }
}
