package org.limen.model;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that a user probably meant. */
public final class Suggestions {
  private static final int MOST_LISTED = 20;
  private static final int LONGEST_COMPARED = 100;

  private Suggestions() {}

  /** The known name that is fewest slips away, if any is near. Case alone counts as half a slip. */
  public static Optional<String> closest(String typed, Collection<String> known) {
    if (typed.length() > LONGEST_COMPARED) {
      return Optional.empty();
    }
    String lower = typed.toLowerCase(Locale.ROOT);
    int allowed = typed.length() < 2 ? 0 : Math.max(1, typed.length() / 3);
    String best = null;
    double least = Double.POSITIVE_INFINITY;
    for (String name : known) {
      if (Math.abs(name.length() - typed.length()) <= allowed) {
        int slips = distance(lower, name.toLowerCase(Locale.ROOT));
        double score = (slips + distance(typed, name)) / 2.0;
        if (slips <= allowed && score < least) {
          best = name;
          least = score;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** A sentence that offers the closest name, or else lists the known ones. */
  public static String advice(String typed, Collection<String> known) {
    return closest(typed, known)
        .map(name -> "Did you mean \"" + name + "\"?")
        .orElseGet(() -> listing(known));
  }

  private static String listing(Collection<String> known) {
    if (known.isEmpty()) {
      return "There are none.";
    }
    List<String> shown = known.stream().limit(MOST_LISTED).toList();
    return "Choose from: " + String.join(", ", shown) + (known.size() > MOST_LISTED ? ", …" : ".");
  }

  /** Edits between two words, where swapping neighbours is one (optimal string alignment). */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
