package org.limen.workbench.form;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.limen.scenario.Analysis;
import org.limen.scenario.Setting;
import org.limen.scenario.SettingGroup;
import org.limen.workbench.session.Session;

/** What a newly added analysis starts with, so that it gives an answer with little typing. */
final class FirstSettings {
  private FirstSettings() {}

  static Map<String, List<String>> of(Analysis analysis, Session session) {
    Map<String, List<String>> settings =
        new LinkedHashMap<>(
            analysis.input().needsCases() ? new Reading(session).toCopy() : Map.of());
    for (Setting<?> setting : analysis.settings()) {
      boolean leads = leads(setting, analysis);
      if ((setting.usage().required() || leads) && !analysis.input().needsCases()) {
        first(setting, new Choices(setting, session))
            .ifPresent(name -> settings.put(setting.name(), List.of(name)));
      }
    }
    return settings;
  }

  /**
   * The first setting, and the first range that is in plain view, say what the analysis is about.
   */
  private static boolean leads(Setting<?> setting, Analysis analysis) {
    List<Setting<?>> folded =
        Layouts.of(analysis, analysis.settings()).stream()
            .filter(SettingGroup::folded)
            .flatMap(group -> group.settings().stream())
            .toList();
    return setting == analysis.settings().getFirst() && !setting.usage().repeatable()
        || analysis.settings().stream()
            .filter(
                each ->
                    each.kind() == Setting.Kind.RANGE
                        && !each.usage().advanced()
                        && !folded.contains(each))
            .limit(1)
            .anyMatch(setting::equals);
  }

  private static Optional<String> first(Setting<?> setting, Choices choices) {
    if (choices.takesEverything()) {
      return Optional.of("±" + Spread.USUAL_DOUBT);
    }
    return setting.kind() == Setting.Kind.RANGE || setting.kind() == Setting.Kind.PARAMETER
        ? choices.names().stream().findFirst().map(choices::entry)
        : choices.suggestions().stream().findFirst();
  }
}
