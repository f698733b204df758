package org.limen.scenario.file;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.limen.scenario.Analysis;

/**
 * One run of one analysis. With the model and the files that it names, this is all that the result
 * depends on, so a job that is equal to the last need not be run again.
 *
 * @param variant the variant's name, or the scenario's label
 * @param analysis the analysis's id
 * @param cases the case file, relative to the scenario
 * @param reading the settings that say how the scenario's case file is read
 * @param variants those that it compares its own values with; none in most analyses
 */
public record Job(
    String variant,
    String analysis,
    Map<String, List<String>> settings,
    Overrides overrides,
    Optional<String> cases,
    Map<String, List<String>> reading,
    List<Variant> variants) {

  public Job(
      String variant,
      String analysis,
      Map<String, List<String>> settings,
      Overrides overrides,
      Optional<String> cases,
      Map<String, List<String>> reading) {
    this(variant, analysis, settings, overrides, cases, reading, List.of());
  }

  /** Its own settings, over those on reading the case file if the analysis reads it. */
  public Map<String, List<String>> settingsFor(Analysis runBy) {
    Map<String, List<String>> all = new LinkedHashMap<>();
    if (runBy.input().needsCases()) {
      all.putAll(reading);
      all.keySet().removeIf(name -> runBy.setting(name).isEmpty());
    }
    all.putAll(settings);
    return all;
  }
}
