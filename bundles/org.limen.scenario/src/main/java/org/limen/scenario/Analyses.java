package org.limen.scenario;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.limen.model.Suggestions;

/**
 * The analyses on offer.
 *
 * @param all in the order of their registration
 * @param problems a sentence on each provider that could not be loaded, and each analysis left out
 */
public record Analyses(List<Analysis> all, List<String> problems) {

  public Analyses {
    all = List.copyOf(all);
    problems = List.copyOf(problems);
  }

  /** These analyses. */
  public Analyses(List<Analysis> all) {
    this(all, List.of());
  }

  /** Those of every provider that these loaders see. The first of an id wins. */
  public static Analyses load(ClassLoader... loaders) {
    Map<String, Analysis> found = new LinkedHashMap<>();
    List<String> problems = new ArrayList<>();
    // Looked up at its first use, which the built-in analyses never make.
    OutputFormulas formulas =
        (formula, values, to, sink, progress) -> {
          List<OutputFormulas> services = new ArrayList<>();
          Services.forEach(OutputFormulas.class, List.of(loaders), services::add, sink::warning);
          return services.getFirst().value(formula, values, to, sink, progress);
        };
    Services.forEach(
        AnalysisProvider.class,
        List.of(loaders),
        provider -> provider.analyses(formulas).forEach(each -> add(each, found, problems)),
        problems::add);
    return new Analyses(List.copyOf(found.values()), problems.stream().distinct().toList());
  }

  private static void add(Analysis analysis, Map<String, Analysis> found, List<String> problems) {
    Analysis first = found.putIfAbsent(analysis.id(), analysis);
    // Several loaders may see one provider.
    if (first != null && first.getClass() != analysis.getClass()) {
      problems.add(
          "The analysis \""
              + analysis.title()
              + "\" ("
              + analysis.getClass().getName()
              + ") is left out: another has its id, \""
              + analysis.id()
              + "\".");
    }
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
