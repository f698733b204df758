package org.limen.scenario;

import java.util.List;

/**
 * Settings that the form shows under one heading.
 *
 * @param folded whether it stays closed while none of its settings is given
 */
public record SettingGroup(String heading, boolean folded, List<Setting<?>> settings) {
  /** Copies the list. */
  public SettingGroup {
    settings = List.copyOf(settings);
  }

  /** A group that is open from the start. */
  public static SettingGroup open(String heading, Setting<?>... settings) {
    return new SettingGroup(heading, false, List.of(settings));
  }

  /** A group for those who look for it. */
  public static SettingGroup folded(String heading, Setting<?>... settings) {
    return new SettingGroup(heading, true, List.of(settings));
  }
}
