package org.limen.model.index;

import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import org.limen.model.Model;

/**
 * A name that is defined with indices, and its members.
 *
 * <p>Most groups of parameters also have a parameter of the group's own name, the <i>whole</i>.
 * Setting it sets every member, so an analysis moves them together as it moves any parameter. Where
 * the text gives all members one value they follow the whole; otherwise it starts as their mean.
 */
public final class Group {
  /** What the members are. */
  public enum Kind {
    PARAMETER,
    STATE,
    FORMULA,
    FUNCTION
  }

  /**
   * One member of a group.
   *
   * @param offset its number in the group's {@link Shape}
   */
  public record Member(Group group, int offset) {
    /** Such as {@code I[north]}, which is its name in the model. */
    public String name() {
      return group.shape.name(group.name, offset);
    }

    /** Its name in each of the group's sets. */
    public List<String> labels() {
      return group.shape.labels(offset);
    }

    /** Its position in one of the group's sets, or -1 if the group has no index over it. */
    public int positionIn(IndexSet set) {
      int index = group.shape.sets().indexOf(set);
      return index < 0 ? IndexSet.ABSENT : group.shape.positions(offset)[index];
    }
  }

  private final String name;
  private final Kind kind;
  private final List<String> indices;
  private final Shape shape;
  private final BitSet present;
  private final BitSet leftOut;
  private final boolean even;

  /**
   * @param present the members that the model has
   * @param leftOut the members that are 0, and that the model does without
   * @param even whether the members follow the whole
   */
  public Group(
      String name,
      Kind kind,
      List<String> indices,
      Shape shape,
      BitSet present,
      BitSet leftOut,
      boolean even) {
    this.name = name;
    this.kind = kind;
    this.indices = List.copyOf(indices);
    this.shape = shape;
    this.present = (BitSet) present.clone();
    this.leftOut = (BitSet) leftOut.clone();
    this.even = even;
  }

  public String name() {
    return name;
  }

  public Kind kind() {
    return kind;
  }

  public Shape shape() {
    return shape;
  }

  /** An index for each of its sets, as the text has them. */
  public List<String> indices() {
    return indices;
  }

  /** Such as {@code P[i, j]}. */
  public String head() {
    return name + "[" + String.join(", ", indices) + "]";
  }

  /** The members that the model has, in order. */
  public List<Member> members() {
    return present.stream().mapToObj(offset -> new Member(this, offset)).toList();
  }

  public boolean has(int offset) {
    return present.get(offset);
  }

  /** Whether the member is one of the zeros of a large matrix, which are no part of the model. */
  public boolean isLeftOut(int offset) {
    return leftOut.get(offset);
  }

  public boolean isSparse() {
    return !leftOut.isEmpty();
  }

  /** Whether the text gives its members one value, but for lines of their own. */
  public boolean isEven() {
    return even;
  }

  /**
   * Where its members stand among a model's parameters or states. A derived model may lack some.
   */
  public int[] positionsIn(Model model) {
    return members().stream()
        .map(Member::name)
        .map(kind == Kind.PARAMETER ? model::findParameter : model::findState)
        .flatMapToInt(OptionalInt::stream)
        .toArray();
  }
}
