package org.limen.exchange.sbml;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.limen.model.text.Vocabulary;

/** Gives SBML's ids, and whatever the translation adds, names that clash with nothing. */
final class Namer {

  /** Starts the ids that an export adds. An import leaves them out again where it can. */
  static final String OWN_PREFIX = "limen_";

  private static final List<String> GRAMMAR = List.of("t", "and", "or", "not", "if");

  private final Set<String> taken = new HashSet<>(reserved());
  private final Map<String, String> names = new HashMap<>();

  /**
   * @param builtIns the built-in words that the translation uses. The others may be ids.
   */
  Namer(Collection<String> ids, Set<String> builtIns, List<String> notes) {
    Set<String> reserved = new HashSet<>(builtIns);
    reserved.addAll(GRAMMAR);
    taken.addAll(ids);
    for (String id : ids) {
      names.put(id, reserved.contains(id) ? fresh(id + "_") : id);
      if (reserved.contains(id)) {
        notes.add(
            '"'
                + id
                + "\" is a word of the model language, so it is named "
                + names.get(id)
                + " here.");
      }
    }
  }

  /** The words that a translated formula may need in their built-in meaning. */
  static Set<String> reserved() {
    Set<String> words = new HashSet<>(Vocabulary.functions());
    words.addAll(GRAMMAR);
    words.addAll(List.of("pi", "inf"));
    return words;
  }

  String of(String id) {
    return names.get(id);
  }

  boolean isFree(String name) {
    return !taken.contains(name);
  }

  String fresh(String wanted) {
    String name = wanted;
    for (int number = 2; !taken.add(name); number++) {
      name = wanted + "_" + number;
    }
    return name;
  }
}
