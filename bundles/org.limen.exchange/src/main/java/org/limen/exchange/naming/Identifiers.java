package org.limen.exchange.naming;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.limen.model.Model;
import org.limen.model.index.Group;

/** Distinct ASCII identifiers for a model's names. A name that can stay as it is, does. */
public final class Identifiers {

  private static final String PLAIN = "[A-Za-z]\\w*";

  private final Set<String> taken;
  private final Map<String, String> byName = new HashMap<>();
  private final List<String> changes = new ArrayList<>();

  /**
   * @param reserved the words that the other language needs for itself
   */
  public Identifiers(Model model, Set<String> reserved) {
    taken = new HashSet<>(reserved);
    List<String> names = new ArrayList<>(model.parameterNames());
    names.addAll(model.stateNames());
    model.formulas().forEach(formula -> names.add(formula.name()));
    names.stream()
        .filter(name -> name.matches(PLAIN) && taken.add(name))
        .forEach(name -> byName.put(name, name));
    Set<Group> groups = new HashSet<>();
    for (String name : names) {
      if (!byName.containsKey(name)) {
        byName.put(name, fresh(name));
        Optional<Group> group = model.groups().owner(name);
        // One member shows how the others are spelled.
        if (group.isEmpty() || groups.add(group.get())) {
          changes.add(name + " is " + byName.get(name) + (group.isEmpty() ? "" : " and so on"));
        }
      }
    }
  }

  /** The identifier of a parameter, state or formula. */
  public String of(String name) {
    return byName.get(name);
  }

  /** Whether the model declares the name. A delayed formula has a name that it does not. */
  public boolean knows(String name) {
    return byName.containsKey(name);
  }

  /** An identifier that nothing else has. */
  public String fresh(String wanted) {
    String base = ascii(wanted);
    String identifier = base;
    for (int attempt = 1; !taken.add(identifier); attempt++) {
      identifier = base + "_" + (attempt == 1 ? "" : attempt);
    }
    return identifier;
  }

  /** A note of the names that had to change, if any did. */
  public List<String> notes() {
    return changes.isEmpty()
        ? List.of()
        : List.of("Names that had to change: " + String.join(", ", changes) + ".");
  }

  private static String ascii(String name) {
    StringBuilder out = new StringBuilder();
    for (int c :
        Normalizer.normalize(
                name.replaceAll("]$", "")
                    .replace("+", "plus")
                    .replaceAll("[\\p{Punct}\\s&&[^_]]+", "_"),
                Normalizer.Form.NFD)
            .replaceAll("\\p{M}", "")
            .codePoints()
            .toArray()) {
      out.append(
          c < 0x80
              ? Character.toString(c)
              : Greek.nameOf(c).orElse(String.format(Locale.ROOT, "u%04x", c)));
    }
    return out.toString().matches(PLAIN) ? out.toString() : "x" + out;
  }
}
