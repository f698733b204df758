package org.limen.model.index;

import java.util.ArrayList;
import java.util.List;

/** The sets of a name's indices. Members are numbered from 0, the last index running fastest. */
public record Shape(List<IndexSet> sets) {
  public Shape {
    sets = List.copyOf(sets);
  }

  public int rank() {
    return sets.size();
  }

  /** How many members there could be. */
  public double size() {
    return sets.stream().mapToDouble(IndexSet::size).reduce(1, (a, b) -> a * b);
  }

  /** A member's number, from its position in each set. */
  public int offset(int[] positions) {
    int offset = 0;
    for (int k = 0; k < positions.length; k++) {
      offset = offset * sets.get(k).size() + positions[k];
    }
    return offset;
  }

  /** A member's position in each set. */
  public int[] positions(int offset) {
    int[] positions = new int[sets.size()];
    int rest = offset;
    for (int k = positions.length - 1; k >= 0; k--) {
      positions[k] = rest % sets.get(k).size();
      rest /= sets.get(k).size();
    }
    return positions;
  }

  /** A member's name in each set. */
  public List<String> labels(int offset) {
    List<String> labels = new ArrayList<>();
    for (int position : positions(offset)) {
      labels.add(sets.get(labels.size()).members().get(position));
    }
    return labels;
  }

  /** Such as {@code P[north,south]}. */
  public String name(String group, int offset) {
    return group + "[" + String.join(",", labels(offset)) + "]";
  }
}
