package org.limen.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded models of flows between compartments, which stay positive and bounded. */
final class RandomModels {
  static final int PARAMETERS = 4;

  private static final List<String> SHAPES =
      List.of(
          "P*A",
          "P*A*B/(1 + B)",
          "P*A*B/total",
          "P*A^2/(1 + A)",
          "P*A*exp(-B)",
          "P*A*(1 + 0.5*sin(2*t))",
          "P*A*sqrt(1 + B)",
          "P*A*tanh(B)",
          "P*A*(1 + B)^(-P)",
          "P*A*ln(2 + B)/(1 + B^3)",
          "-(-P)*A*2^-t");

  private static final List<String> TIMED_SHAPES =
      List.of(
          "if(t > 3*P, P, 0.1)*A",
          "if(mod(t, 2) < P and t > 1, 2, 0)*A",
          "A*max(0, cos(t))",
          "if(P > 1, A, 0)");

  private RandomModels() {}

  /** Smooth equations, with one pulse every 1.5 if asked. */
  static String smooth(Random random, boolean pulsed) {
    return write(random, SHAPES) + (pulsed ? "|every 1.5: x0 = x0/2 + p0; x1 = x1 + x0/2" : "");
  }

  /** Equations that switch in time, with pulses whose times depend on the parameters. */
  static String eventful(Random random) {
    return write(random, Stream.concat(SHAPES.stream(), TIMED_SHAPES.stream()).toList())
        + "|every 0.3 + p1 from p2 if x1 > 0.2: x0 = x0 + x1; x1 = 0"
        + "|at 0, 4*p3: x1 = x1 + 1|when t > 5 + p0: x0 = x0/2|infected x1";
  }

  static double[] draw(Random random, int count) {
    return random.doubles(count, 0.05, 2).toArray();
  }

  private static String write(Random random, List<String> shapes) {
    int states = random.nextInt(2, 8);
    String[] rates = new String[states];
    Arrays.setAll(rates, i -> (i == 0 ? "p0" : "") + " - 0.1*x" + i);
    for (int flow = 0; flow < 2 * states; flow++) {
      int source = random.nextInt(states);
      String term =
          shapes
              .get(random.nextInt(shapes.size()))
              .replace("P", "p" + random.nextInt(PARAMETERS))
              .replace("A", "x" + source)
              .replace("B", "x" + random.nextInt(states));
      rates[source] += " - (" + term + ")";
      rates[(source + random.nextInt(1, states)) % states] += " + (" + term + ")";
    }
    return "param p0 = 1, p1 = 1, p2 = 1, p3 = 1|total = "
        + IntStream.range(0, states).mapToObj(i -> "x" + i).collect(Collectors.joining(" + "))
        + IntStream.range(0, states)
            .mapToObj(i -> "|x" + i + "' = " + rates[i])
            .collect(Collectors.joining());
  }
}
