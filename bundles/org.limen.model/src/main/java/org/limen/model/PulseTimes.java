package org.limen.model;

import java.util.OptionalDouble;
import org.limen.model.structure.PulseTrain;
import org.limen.model.structure.Timetable;

/** When a model's scheduled pulses begin and end, at given values. */
public final class PulseTimes {
  private PulseTimes() {}

  /** The time of the last pulse among the trains and lists that end; empty if none does. */
  public static OptionalDouble campaignEnd(Values values) {
    return Timetable.of(values).campaignEnd();
  }

  /**
   * The time, 0 or later, by which every finite train has ended and every endless one has begun.
   */
  public static double regularFrom(Values values) {
    return Timetable.of(values).regularFrom();
  }

  public static boolean isEndless(Schedule.Every every, Values values) {
    return PulseTrain.of(every, values::evaluate).isEndless();
  }
}
