package org.limen.analyses;

import org.limen.ensemble.Distribution;
import org.limen.ensemble.Variation;
import org.limen.model.Model;
import org.limen.scenario.Request;
import org.limen.scenario.Setting;

/** Settings that mean the same in every analysis that has them. */
public final class CommonSettings {
  /** The seed of the random numbers. */
  public static final Setting<Integer> SEED =
      Setting.integer("seed", "Seed", "The same seed gives the same result.", 0, Integer.MAX_VALUE)
          .orElse("1")
          .advanced();

  /** How many threads to use; read it with {@link #threads}. */
  public static final Setting<Integer> THREADS =
      Setting.integer(
              "threads",
              "Threads",
              "How many cores to use; by default all. The result does not depend on it.",
              1,
              1024)
          .advanced();

  private CommonSettings() {}

  /** The number of threads that the user asked for, or else the number of cores. */
  public static int threads(Request request) {
    return request.find(THREADS).orElse(Runtime.getRuntime().availableProcessors());
  }

  /** A parameter or a start value with a range or a distribution. */
  public static Setting<Variation> variation(String name, String label, String help) {
    return Setting.of(
        name,
        label,
        help,
        Setting.Kind.RANGE,
        (text, request) -> Variation.parse(text, request.model(), request::number));
  }

  /** A parameter or a start value with a plain range. */
  public static Setting<Variation> range(String name, String label, String help) {
    return variation(name, label, help)
        .check(
            each -> each.distribution() instanceof Distribution.Uniform,
            "a range such as a=0:1, not a distribution");
  }

  /** A parameter with a plain range that is more than a point. */
  public static Setting<Variation> parameterRange(String name, String label, String help) {
    return range(name, label, help)
        .check(each -> !each.factor().isStart(), "a parameter, not a state")
        .check(each -> !each.distribution().isConstant(), "a range whose ends differ");
  }

  /** The label of a time axis, such as "t (days)". */
  public static String timeLabel(Model model) {
    return "t" + model.timeUnit().map(unit -> " (" + unit.plural() + ")").orElse("");
  }
}
