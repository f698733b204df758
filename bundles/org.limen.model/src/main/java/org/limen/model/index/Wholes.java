package org.limen.model.index;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.limen.model.InputException;
import org.limen.model.Model;
import org.limen.model.Values;
import org.limen.model.expr.Expr;

/** The parameters of one model that stand for whole groups or set sizes, by position. */
public final class Wholes {
  private static final int[] NO_MEMBERS = {};
  private static final Wholes NONE = new Wholes();

  private final Map<Integer, int[]> members = new HashMap<>();
  private final Map<Integer, Double> sizes = new HashMap<>();

  private Wholes() {}

  public static Wholes of(Model model) {
    return model.groups().isEmpty() ? NONE : model.companion(Wholes.class, Wholes::find);
  }

  private static Wholes find(Model model) {
    Wholes wholes = new Wholes();
    for (Group group : model.groups().all(Group.Kind.PARAMETER)) {
      model
          .findParameter(group.name())
          .ifPresent(whole -> wholes.members.put(whole, group.positionsIn(model)));
    }
    model
        .groups()
        .sizes()
        .forEach(
            (name, value) ->
                model.findParameter(name).ifPresent(size -> wholes.sizes.put(size, value)));
    return wholes;
  }

  /** Whether the parameter stands for a whole group. */
  public boolean isWhole(int parameter) {
    return members.containsKey(parameter);
  }

  /** The members that a whole sets; none for any other parameter. */
  public int[] members(int parameter) {
    return isWhole(parameter) ? members.get(parameter).clone() : NO_MEMBERS;
  }

  /** Whether the parameter sets the size of the model. */
  public boolean isSize(int parameter) {
    return sizes.containsKey(parameter);
  }

  /** Whether it is a whole, and some member has another value. Setting it then levels them. */
  public boolean isUneven(int parameter, Values values) {
    // The mean of equal numbers is rounded, so the members are compared with each other.
    return Arrays.stream(members(parameter)).mapToDouble(values::parameter).distinct().count() > 1;
  }

  /**
   * The parameters to take where the user names none: no size, and of each group the whole if its
   * members follow it, or else the members.
   */
  public BitSet independent(Values values) {
    BitSet chosen = new BitSet();
    chosen.set(0, values.model().parameters().size());
    sizes.keySet().forEach(chosen::clear);
    members.forEach(
        (whole, own) -> {
          Expr reference = values.model().parameterReference(whole);
          if (Arrays.stream(own)
              .allMatch(each -> values.parameterDefinition(each).equals(reference))) {
            Arrays.stream(own).forEach(chosen::clear);
          } else {
            chosen.clear(whole);
          }
        });
    return chosen;
  }

  /** Refuses a parameter that sets the size of the model, as one to vary. */
  public void requireVariable(int parameter, Model model) {
    if (isSize(parameter)) {
      throw new InputException(
          model.parameters().get(parameter).name()
              + " decides which states the model has, so it cannot be varied. Change it with --set, or in a variant.");
    }
  }

  /** Refuses values under which the model would have other members. */
  public void requireSizes(double[] parameters, Model model) {
    sizes.forEach(
        (size, value) -> {
          if (parameters[size] != value) {
            requireVariable(size, model);
          }
        });
  }
}
