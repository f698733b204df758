package org.limen.chart.diagram;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.limen.model.Model;
import org.limen.model.index.Group;

/**
 * The boxes of a diagram: one for each plain state, and one for each group, at its first member.
 */
final class Compartments {
  private final Model model;
  private final int[] boxes;
  private final Map<Integer, Group.Member> members = new HashMap<>();

  Compartments(Model model) {
    this.model = model;
    boxes = IntStream.range(0, model.states().size()).toArray();
    for (Group group : model.groups().all(Group.Kind.STATE)) {
      int[] positions = group.positionsIn(model);
      IntStream.of(positions).forEach(state -> boxes[state] = positions[0]);
      for (Group.Member member : group.members()) {
        model.findState(member.name()).ifPresent(state -> members.put(state, member));
      }
    }
  }

  /** The states that have a box. */
  int[] all() {
    return IntStream.range(0, boxes.length).filter(state -> boxes[state] == state).toArray();
  }

  int boxOf(int state) {
    return state == FlowGraph.OUTSIDE ? state : boxes[state];
  }

  String name(int box) {
    return members.containsKey(box)
        ? members.get(box).group().head()
        : model.states().get(box).name();
  }

  /**
   * The terms of one arrow, given those of each member: with indices if all members then agree, or
   * else the first member's.
   */
  List<String> shared(Map<Integer, List<String>> terms) {
    List<List<String>> general = new ArrayList<>();
    terms.forEach(
        (state, own) -> {
          Group.Member member = members.get(state);
          // In I[1,1], nothing tells which index a lone 1 stands for.
          if (member != null && Set.copyOf(member.labels()).size() == member.labels().size()) {
            general.add(own.stream().map(term -> withIndices(term, member)).toList());
          }
        });
    return general.size() > 1 && Set.copyOf(general).size() == 1
        ? general.getFirst()
        : terms.values().iterator().next();
  }

  private static String withIndices(String term, Group.Member member) {
    Group group = member.group();
    int bracket = group.name().length();
    String general =
        term.replace(member.name().substring(bracket), group.head().substring(bracket));
    for (int k = 0; k < group.indices().size(); k++) {
      general =
          general.replace("[" + member.labels().get(k) + "]", "[" + group.indices().get(k) + "]");
    }
    return general;
  }
}
