package org.limen.model.index;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.limen.model.Suggestions;
import org.limen.model.index.Group.Member;

/** A model's index sets and indexed names. It goes by names, so it holds for derived models too. */
public final class Groups {
  /** Those of a model with no index. */
  public static final Groups NONE = new Groups(List.of(), List.of(), Map.of());

  private final List<IndexSet> sets;
  private final Map<String, Group> groups = new LinkedHashMap<>();
  private final Map<String, Double> sizes;

  public Groups(List<IndexSet> sets, List<Group> groups, Map<String, Double> sizes) {
    this.sets = List.copyOf(sets);
    groups.forEach(group -> this.groups.put(group.name(), group));
    this.sizes = Map.copyOf(sizes);
  }

  public boolean isEmpty() {
    return sets.isEmpty();
  }

  public List<IndexSet> sets() {
    return sets;
  }

  /** In written order. */
  public List<Group> all() {
    return List.copyOf(groups.values());
  }

  /** In written order. */
  public List<Group> all(Group.Kind kind) {
    return groups.values().stream().filter(group -> group.kind() == kind).toList();
  }

  /** The group of a bare name, such as {@code I}. */
  public Optional<Group> group(String name) {
    return Optional.ofNullable(groups.get(name));
  }

  /** The set that an index runs over. */
  public Optional<IndexSet> set(String index) {
    return sets.stream().filter(set -> set.indices().contains(index)).findFirst();
  }

  /**
   * The names on which the ends of a set or a choice of member depend, with their values. Another
   * value makes another model, so they cannot be varied.
   */
  public Map<String, Double> sizes() {
    return sizes;
  }

  /** The member that a text such as {@code P[North, south]} names, even one that is left out. */
  public Optional<Member> member(String name) {
    return owner(name).flatMap(group -> member(group, labels(name)));
  }

  /** The group whose name stands before the bracket of a text. */
  public Optional<Group> owner(String name) {
    int bracket = name.indexOf('[');
    return bracket > 0 && name.endsWith("]")
        ? group(name.substring(0, bracket).strip())
        : Optional.empty();
  }

  /** Why a name that starts with a group's name is none of the model's, with what to write. */
  public Optional<String> explainMissing(String name) {
    Optional<Group> whole = group(name).filter(group -> !group.members().isEmpty());
    if (whole.isPresent()) {
      return Optional.of(
          '"'
              + name
              + "\" has an index. Name one member, such as "
              + whole.get().members().getFirst().name()
              + ", or each with "
              + whole.get().head()
              + ".");
    }
    return owner(name).map(group -> whyNoMember(group, name));
  }

  private String whyNoMember(Group group, String name) {
    List<String> labels = labels(name);
    if (labels.size() != group.shape().rank()) {
      return '"' + name + "\" does not fit " + group.head() + ". Give one member for each index.";
    }
    for (int k = 0; k < labels.size(); k++) {
      IndexSet set = group.shape().sets().get(k);
      if (set.position(labels.get(k)) == IndexSet.ABSENT) {
        return '"'
            + labels.get(k)
            + "\" is not a member of "
            + group.indices().get(k)
            + ". "
            + Suggestions.advice(labels.get(k), set.members());
      }
    }
    return group.isLeftOut(member(name).orElseThrow().offset())
        ? name + " is 0, so the model does without it. Give it a value with --set first."
        : "No line of the model defines " + name + ".";
  }

  private static List<String> labels(String name) {
    // A comma within quotes is part of a name.
    String inside = name.substring(name.indexOf('[') + 1, name.length() - 1);
    return List.of(inside.split(",(?=(?:[^\"]*+\"[^\"]*+\")*+[^\"]*+$)", -1)).stream()
        .map(String::strip)
        .toList();
  }

  private static Optional<Member> member(Group group, List<String> labels) {
    if (labels.size() != group.shape().rank()) {
      return Optional.empty();
    }
    int[] positions = new int[labels.size()];
    for (int k = 0; k < positions.length; k++) {
      positions[k] = group.shape().sets().get(k).position(labels.get(k));
      if (positions[k] == IndexSet.ABSENT) {
        return Optional.empty();
      }
    }
    return Optional.of(new Member(group, group.shape().offset(positions)));
  }
}
