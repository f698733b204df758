package org.limen.model;

import java.util.Locale;

/** The unit of a model's time. */
public enum TimeUnit {
  DAYS(1),
  WEEKS(7),
  MONTHS(365.25 / 12),
  YEARS(365.25);

  private final double days;

  TimeUnit(double days) {
    this.days = days;
  }

  /** The length of one unit in days. */
  public double days() {
    return days;
  }

  public String plural() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String singular() {
    return plural().substring(0, name().length() - 1);
  }
}
