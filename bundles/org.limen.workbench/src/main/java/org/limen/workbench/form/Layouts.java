package org.limen.workbench.form;

import java.util.ArrayList;
import java.util.List;
import org.limen.scenario.Analysis;
import org.limen.scenario.Setting;
import org.limen.scenario.SettingGroup;

/** How the settings of an analysis are grouped in the form. */
final class Layouts {
  private Layouts() {}

  /**
   * The analysis's own groups, after one without a heading for the everyday settings that it leaves
   * over. What is in none of them goes under "More settings".
   */
  static List<SettingGroup> of(Analysis analysis, List<Setting<?>> settings) {
    List<SettingGroup> groups = new ArrayList<>(analysis.groups());
    List<Setting<?>> everyday = new ArrayList<>(settings);
    groups.forEach(group -> everyday.removeAll(group.settings()));
    everyday.removeIf(
        setting -> setting.usage().advanced() || !groups.isEmpty() && !setting.usage().required());
    groups.addFirst(new SettingGroup("", false, everyday));
    return groups;
  }
}
