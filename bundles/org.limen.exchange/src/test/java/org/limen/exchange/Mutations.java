package org.limen.exchange;

import java.util.List;
import java.util.Random;

/** Damages texts at random, for the readers' fuzz tests. */
public final class Mutations {
  private Mutations() {}

  /** A sample with a few pieces cut out, copied from another or put in from the list. */
  public static String of(Random random, List<String> samples, List<String> pieces) {
    StringBuilder text = new StringBuilder(samples.get(random.nextInt(samples.size())));
    for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
      int at = random.nextInt(text.length() + 1);
      String other = samples.get(random.nextInt(samples.size()));
      int from = random.nextInt(other.length());
      switch (random.nextInt(4)) {
        case 0 -> text.delete(at, at + 1 + random.nextInt(6));
        case 1 -> text.insert(at, other, from, Math.min(other.length(), from + random.nextInt(30)));
        default -> text.insert(at, pieces.get(random.nextInt(pieces.size())));
      }
    }
    return text.toString();
  }
}
