package org.limen.analyses.generated;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.limen.model.Values;
import org.limen.model.text.ModelParser;

/**
 * A seeded model of the kind that people bring: direct or vector-borne, with kinks, saturation,
 * derived parameters, pulses, seasons, delays, up to 1e7 hosts and lifetimes of up to 70 years.
 * Each has infectious hosts {@code I} out of {@code N}, and a control {@code u} from 0 to 1.
 */
public final class RealisticModel {
  private final long seed;
  private final SplittableRandom random;
  private final ModelSketch sketch = new ModelSketch();
  private final List<String> infected = new ArrayList<>();
  private final List<String> hosts = new ArrayList<>(List.of("S", "I"));
  private final List<String> vectors = new ArrayList<>();
  private final double population;
  private final double recovery;
  private final boolean seasonal;
  private double slowest = 365;
  private double period;

  public RealisticModel(long seed) {
    this.seed = seed;
    random = new SplittableRandom(seed);
    population = Math.pow(10, random.nextInt(3, 8));
    recovery = 1 / between(4, 60);
    seasonal = chance(0.25);
    sketch.number("N", population, 0, 1);
    sketch.number("I0", population * between(1e-6, 0.05), 0, 1);
    sketch.number("D", 1 / recovery, 1, 0);
    sketch.derived("g", "1/D");
    sketch.share("u", random.nextDouble(0.1, 0.8));
    addHosts();
    addCare();
    boolean pulsed = chance(0.45);
    addTransmission(between(0.4, 8), pulsed);
    if (pulsed) {
      addPulse();
    }
    addDeaths();
    sketch.line("S(0) = N - I0");
    sketch.line("I(0) = I0");
    sketch.line("infected " + String.join(", ", infected));
    sketch.line("control u");
  }

  /** The seeds to try: a few, or as the properties limen.models and limen.models.from say. */
  public static LongStream seeds(int usual) {
    long from = Long.getLong("limen.models.from", 0);
    return LongStream.range(from, from + Integer.getInteger("limen.models", usual));
  }

  public Values values(Spelling spelling) {
    return Values.of(ModelParser.parse(sketch.text(spelling), "generated"));
  }

  public Values values() {
    return values(Spelling.PLAIN);
  }

  /** The number of hosts at the start. */
  public double population() {
    return population;
  }

  /** A time in days, a whole number of periods, in which even its slowest part turns over. */
  public double turnover() {
    return period > 0 ? period * Math.ceil(slowest / period) : slowest;
  }

  @Override
  public String toString() {
    return "# seed " + seed + "\n" + sketch.text(Spelling.PLAIN);
  }

  private void addHosts() {
    infected.add("I");
    if (chance(0.4)) {
      hosts.add("E");
      infected.add("E");
      sketch.rate("s", 1 / between(2, 15));
      sketch.flow("E", "I", "s*E");
    }
    if (chance(0.7)) {
      hosts.add("R");
      if (chance(0.4)) {
        sketch.rate("w", 1 / between(60, 700));
        sketch.flow("R", "S", "w*R");
      }
    }
    sketch.flow("I", recovered(), "g*I");
    sketch.flow("S", hosts.contains("E") ? "E" : "I", "force*S");
  }

  private void addCare() {
    sketch.number("beds", population * between(1e-4, 0.05), 0, 1);
    sketch.rate("r", recovery * between(0.2, 3));
    switch (random.nextInt(6)) {
      case 0 -> sketch.flow("I", recovered(), "r*I/(1 + I/beds)");
      case 1 -> sketch.flow("I", recovered(), "r*min(I, beds)");
      case 2 -> sketch.flow("I", "", "0.1*r*max(0, I - beds)");
      default -> {}
    }
  }

  private void addTransmission(double r0, boolean pulsed) {
    String modifiers = pulsed ? "" : "*(1 - u)";
    if (seasonal) {
      period = 365;
      sketch.number("Y", period, 1, 0);
      sketch.number("eps", random.nextDouble(0.05, 0.6), 0, 0);
      sketch.line("period Y");
      modifiers += "*(1 + eps*cos(2*pi*t/Y))";
    }
    if (chance(0.2)) {
      sketch.number("k", between(1, 100), 0, 0);
      modifiers += "/(1 + k*I/N)";
    }
    sketch.number("R1", r0, 0, 0);
    if (chance(0.45)) {
      sketch.derived("b", "R1*g");
      sketch.formula("force", "b*I/N" + modifiers);
      return;
    }
    vectors.addAll(List.of("V", "Z"));
    infected.add("Z");
    sketch.rate("d", 1 / between(7, 20));
    sketch.rate("a", between(0.1, 0.4));
    sketch.derived("m", "2*R1*g*d/a^2");
    sketch.formula("force", "a*Z/N" + modifiers);
    sketch.flow("", "V", "d*m*N");
    sketch.line("V(0) = m*N");
    sketch.number("tau", between(5, 14), 1, 0);
    switch (random.nextInt(4)) {
      case 0 -> {
        sketch.flow("V", "", "a*V*I/N");
        sketch.flow("", "Z", "a*exp(-d*tau)*V(t - tau)*I(t - tau)/N");
      }
      case 1 -> {
        vectors.add("L");
        infected.add("L");
        sketch.flow("V", "L", "a*V*I/N");
        sketch.flow("L", "Z", "L/tau");
      }
      default -> sketch.flow("V", "Z", "a*V*I/N");
    }
    vectors.forEach(state -> sketch.flow(state, "", "d*" + state));
  }

  private void addPulse() {
    double interval = seasonal ? 365.0 / (chance(0.5) ? 5 : 10) : random.nextInt(7, 45);
    period = Math.max(period, interval);
    sketch.number("T", interval, 1, 0);
    sketch.derived("left", "1 - u");
    String effect =
        vectors.isEmpty()
            ? "I = left*I; " + recovered() + " = " + recovered() + " + u*I"
            : vectors.stream()
                .map(state -> state + " = left*" + state)
                .collect(Collectors.joining("; "));
    sketch.line("every T" + (chance(0.2) ? " times " + random.nextInt(2, 12) : "") + ": " + effect);
  }

  private void addDeaths() {
    if (chance(0.7)) {
      double lifetime = 365 * (chance(0.5) ? 70 : between(1, 10));
      slowest = lifetime;
      sketch.rate("mu", 1 / lifetime);
      sketch.flow("", "S", "mu*N");
      hosts.forEach(state -> sketch.flow(state, "", "mu*" + state));
    }
  }

  private String recovered() {
    return hosts.contains("R") ? "R" : "S";
  }

  private boolean chance(double share) {
    return random.nextDouble() < share;
  }

  /** Evenly in the logarithm. */
  private double between(double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }
}
