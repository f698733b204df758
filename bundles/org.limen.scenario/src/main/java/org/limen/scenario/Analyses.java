package org.limen.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import org.limen.model.Suggestions;

/**
 * The analyses on offer.
 *
 * @param all in the order of their registration
 */
public record Analyses(List<Analysis> all) {

  /** Copies the list. */
  public Analyses {
    all = List.copyOf(all);
  }

  /** Those of every provider that these loaders see. The first of an id wins. */
  public static Analyses load(ClassLoader... loaders) {
    List<Analysis> found = new ArrayList<>();
    List<String> ids = new ArrayList<>();
    for (ClassLoader loader : loaders) {
      for (AnalysisProvider provider : ServiceLoader.load(AnalysisProvider.class, loader)) {
        for (Analysis analysis : provider.analyses()) {
          if (!ids.contains(analysis.id())) {
            ids.add(analysis.id());
            found.add(analysis);
          }
        }
      }
    }
    return new Analyses(found);
  }

  /** The analysis with this id. */
  public Optional<Analysis> find(String id) {
    return all.stream().filter(analysis -> analysis.id().equals(id)).findFirst();
  }

  /** The message for an id that no analysis has. */
  public String unknown(String id) {
    List<String> ids = all.stream().map(Analysis::id).toList();
    return "There is no analysis \"" + id + "\". " + Suggestions.advice(id, ids);
  }
}
