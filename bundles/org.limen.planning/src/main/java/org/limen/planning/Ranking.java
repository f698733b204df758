package org.limen.planning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/**
 * Ranks strategies by what they cost and what they avert, as a cost-effectiveness analysis does.
 */
public final class Ranking {
  /** Numbers that differ by less than this share of the greatest of their kind are equal. */
  private static final double SAME = 1e-7;

  private Ranking() {}

  public record Strategy(String name, double cost, double averted) {}

  /** Whether any willingness to pay makes a strategy the best. */
  public enum Status {
    FRONTIER,
    /** Another averts at least as much for no more. */
    DOMINATED,
    /** A mix of two others does. */
    EXTENDEDLY_DOMINATED;

    /** As JSON has it. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * @param icer the cost of each further unit averted, against the strategy before it on the
   *     frontier; NaN for the cheapest, and off the frontier
   */
  public record Ranked(Strategy strategy, Status status, double icer) {}

  /** Cheapest first. Of two that are equal, the one given first stands for both. */
  public static List<Ranked> of(List<Strategy> strategies) {
    double costSlack =
        SAME * strategies.stream().mapToDouble(s -> Math.abs(s.cost())).max().orElse(0);
    double avertedSlack =
        SAME * strategies.stream().mapToDouble(s -> Math.abs(s.averted())).max().orElse(0);
    List<Strategy> undominated = new ArrayList<>();
    for (Strategy next : strategies) {
      if (undominated.stream().noneMatch(kept -> isAsGood(kept, next, costSlack, avertedSlack))) {
        undominated.removeIf(kept -> isAsGood(next, kept, costSlack, avertedSlack));
        undominated.add(next);
      }
    }
    Comparator<Strategy> cheapest =
        Comparator.comparingDouble(Strategy::cost).thenComparingDouble(each -> -each.averted());
    List<Strategy> frontier = new ArrayList<>();
    for (Strategy next : undominated.stream().sorted(cheapest).toList()) {
      while (frontier.size() > 1
          && icer(frontier.get(frontier.size() - 2), frontier.getLast())
              > (1 + SAME) * icer(frontier.getLast(), next)) {
        frontier.removeLast();
      }
      frontier.add(next);
    }
    return strategies.stream()
        .sorted(cheapest)
        .map(each -> rank(each, frontier, undominated))
        .toList();
  }

  private static Ranked rank(
      Strategy strategy, List<Strategy> frontier, List<Strategy> undominated) {
    int place = frontier.indexOf(strategy);
    if (place >= 0) {
      double icer = place == 0 ? Double.NaN : icer(frontier.get(place - 1), strategy);
      return new Ranked(strategy, Status.FRONTIER, icer);
    }
    Status status = undominated.contains(strategy) ? Status.EXTENDEDLY_DOMINATED : Status.DOMINATED;
    return new Ranked(strategy, status, Double.NaN);
  }

  private static boolean isAsGood(Strategy one, Strategy other, double cost, double averted) {
    return one.cost() <= other.cost() + cost && one.averted() >= other.averted() - averted;
  }

  private static double icer(Strategy from, Strategy to) {
    return (to.cost() - from.cost()) / (to.averted() - from.averted());
  }
}
