package org.limen.workbench.form;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.limen.scenario.Analysis;
import org.limen.scenario.Setting;
import org.limen.scenario.SettingGroup;

/**
 * How the settings of an analysis are grouped in the form. The longer forms have headings of their
 * own. Any other shows its everyday settings in order, so a new analysis needs nothing here.
 */
final class Layouts {

  private record Plan(String heading, boolean folded, String... names) {}

  private static final Map<String, List<Plan>> OWN =
      Map.of(
          "plan",
          List.of(
              new Plan("The goal", false, "goal", "by", "at", "lasting", "always"),
              new Plan("What may change", false, "vary", "cost"),
              new Plan("Under uncertainty", true, "uncertain", "all-uncertain", "chance", "n"),
              new Plan("Calendar", true, "start-date")),
          "fit",
          List.of(
              new Plan("What to estimate", false, "estimate"),
              new Plan("What the counts measure", false, "flow", "reporting", "window", "errors")),
          "rt",
          List.of(
              new Plan("Time between generations", false, "serial-interval"),
              new Plan("The estimate", false, "method", "window", "susceptible")));

  private Layouts() {}

  /** The groups of an analysis's settings. What is in none of them goes under "More settings". */
  static List<SettingGroup> of(Analysis analysis, List<Setting<?>> settings) {
    List<SettingGroup> groups = new ArrayList<>(analysis.groups());
    List<Setting<?>> everyday = new ArrayList<>(settings);
    groups.forEach(group -> everyday.removeAll(group.settings()));
    for (Plan plan : OWN.getOrDefault(groups.isEmpty() ? analysis.id() : "", List.of())) {
      List<Setting<?>> own =
          Stream.of(plan.names())
              .flatMap(name -> settings.stream().filter(setting -> setting.name().equals(name)))
              .toList();
      everyday.removeAll(own);
      groups.add(new SettingGroup(plan.heading(), plan.folded(), own));
    }
    everyday.removeIf(
        setting -> setting.usage().advanced() || !groups.isEmpty() && !setting.usage().required());
    groups.addFirst(new SettingGroup("", false, everyday));
    return groups;
  }
}
