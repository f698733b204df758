package org.limen.workbench.form;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.limen.scenario.Analysis;
import org.limen.scenario.Setting;
import org.limen.workbench.session.Session;

/** What a newly added analysis starts with, so that it gives an answer with little typing. */
final class FirstSettings {
  private FirstSettings() {}

  static Map<String, List<String>> of(Analysis analysis, Session session) {
    Map<String, List<String>> settings =
        new LinkedHashMap<>(
            analysis.input().needsCases() ? new Reading(session).toCopy() : Map.of());
    for (Setting<?> setting : analysis.settings()) {
      if (setting.usage().required()
          && !analysis.input().needsCases()
          && namesAParameter(setting)) {
        firstControl(setting, session)
            .ifPresent(name -> settings.put(setting.name(), List.of(name)));
      }
    }
    return settings;
  }

  private static boolean namesAParameter(Setting<?> setting) {
    return setting.kind() == Setting.Kind.RANGE || setting.kind() == Setting.Kind.PARAMETER;
  }

  private static Optional<String> firstControl(Setting<?> setting, Session session) {
    return session.model().state().usable().stream()
        .flatMap(model -> model.controls().stream().map(model.parameterNames()::get))
        .filter(
            name ->
                SettingRow.faultOf(setting, Map.of(setting.name(), List.of(name)), session)
                    .isEmpty())
        .findFirst();
  }
}
