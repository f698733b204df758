package org.limen.chart;

import java.time.LocalDate;
import java.util.List;
import org.limen.model.Numbers;

/**
 * A named axis.
 *
 * @param categories on a category axis, the names of the positions 0, 1, 2 and so on
 * @param min the lower end, or NaN to fit the data
 * @param max the upper end, or NaN to fit the data
 */
public record Axis(String label, Kind kind, List<String> categories, double min, double max) {
  /** How an axis reads its numbers. */
  public enum Kind {
    LINEAR,
    LOG,
    /** Days since 1970-01-01, as {@link LocalDate#toEpochDay} gives them. */
    DATE,
    /** Positions in a list of names. A vertical axis lists them from the top down. */
    CATEGORY
  }

  public Axis {
    categories = List.copyOf(categories);
  }

  public static Axis linear(String label) {
    return new Axis(label, Kind.LINEAR, List.of(), Double.NaN, Double.NaN);
  }

  /** An axis that leaves out the values that are not positive. */
  public static Axis log(String label) {
    return linear(label).as(Kind.LOG);
  }

  /** An axis of calendar dates, given as days since 1970-01-01. */
  public static Axis dates(String label) {
    return linear(label).as(Kind.DATE);
  }

  public static Axis categories(String label, List<String> names) {
    return new Axis(label, Kind.CATEGORY, names, Double.NaN, Double.NaN);
  }

  /** Fixes the ends. Either may be NaN, which fits that end to the data. */
  public Axis range(double from, double to) {
    return new Axis(label, kind, categories, from, to);
  }

  public Axis as(Kind newKind) {
    return new Axis(label, newKind, categories, min, max);
  }

  public Axis labelled(String newLabel) {
    return new Axis(newLabel, kind, categories, min, max);
  }

  /** Whether it can be switched between linear and logarithmic. */
  public boolean numeric() {
    return kind == Kind.LINEAR || kind == Kind.LOG;
  }

  /** A position as text that loses nothing: an ISO date, a category's name or a number. */
  public String text(double value) {
    if (Double.isNaN(value)) {
      return "";
    }
    long nearest = Math.round(value);
    if (kind == Kind.DATE && Math.abs(value) <= LocalDate.MAX.toEpochDay()) {
      return LocalDate.ofEpochDay((long) Math.floor(value)).toString();
    }
    if (kind == Kind.CATEGORY && nearest >= 0 && nearest < categories.size()) {
      return categories.get((int) nearest);
    }
    return exact(value);
  }

  /** The shortest text that reads back as the number, and no text for NaN. */
  public static String exact(double value) {
    return Double.isNaN(value) ? "" : Numbers.exact(value);
  }
}
