package org.limen.ensemble.output;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.function.Function;
import org.limen.model.Model;

/** What was last compiled for a model, so that moving a slider compiles nothing. */
final class Recent {
  private static final int KEPT = 16;

  private final SequencedMap<Key, Object> compiled = new LinkedHashMap<>();

  private record Key(Class<?> kind, List<OutputFormula> formulas) {}

  static <T> T get(
      Model model,
      Class<T> kind,
      List<OutputFormula> formulas,
      Function<List<OutputFormula>, T> compile) {
    Recent recent = model.companion(Recent.class, key -> new Recent());
    Key key = new Key(kind, List.copyOf(formulas));
    synchronized (recent) {
      Object known = recent.compiled.remove(key);
      T result = known == null ? compile.apply(key.formulas()) : kind.cast(known);
      recent.compiled.put(key, result);
      if (recent.compiled.size() > KEPT) {
        recent.compiled.pollFirstEntry();
      }
      return result;
    }
  }
}
