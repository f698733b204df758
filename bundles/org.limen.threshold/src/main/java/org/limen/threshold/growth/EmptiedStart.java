package org.limen.threshold.growth;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.limen.dynamics.linear.Matrices;
import org.limen.dynamics.steady.Campaigns;
import org.limen.dynamics.steady.PeriodicForm;
import org.limen.dynamics.steady.Rhythm;
import org.limen.dynamics.steady.SteadyModel;
import org.limen.dynamics.steady.Submodel;
import org.limen.dynamics.steady.Totals;
import org.limen.model.Invasion;
import org.limen.model.Model;
import org.limen.model.Values;
import org.limen.model.expr.Exprs;
import org.limen.model.structure.Structure;
import org.limen.threshold.infection.NewInfections;

/**
 * Empties the infected compartments of a start state. Where they are part of a conserved total,
 * their contents go back to the compartments that infection draws from, and so they do elsewhere if
 * that only bears on which attractor is reached.
 */
public final class EmptiedStart {
  private final NewInfections split;
  private final List<Integer> infected;
  private final SteadyModel uninfected;
  private final Model model;
  private final BitSet withFeedback;
  private final SteadyModel members;
  private final int[] kept;

  /**
   * @param state every state of the model
   * @param inTotals the states that share a conserved total with an infected one
   * @param sharedOut whether the rates of infection decided how much went where
   */
  public record Result(double[] state, BitSet inTotals, boolean sharedOut) {}

  /** A conserved total, with the positions of its members among the kept states. */
  private record Population(double[] weights, int[] members, int[] infected) {}

  /** For the states of {@code whole}, which are all that feed back. */
  EmptiedStart(Model model, SteadyModel whole, SteadyModel uninfected) {
    this.model = model;
    this.uninfected = uninfected;
    split = NewInfections.of(model);
    infected = split.infected();
    Model form = PeriodicForm.of(model);
    withFeedback = new BitSet();
    IntStream.of(whole.kept()).forEach(withFeedback::set);
    // The recovered may feed nothing back and still complete the total; costs that grow with t
    // cannot.
    BitSet candidates = (BitSet) withFeedback.clone();
    for (int state = 0; state < model.states().size(); state++) {
      if (candidates.get(state)) {
        continue;
      }
      BitSet read = Submodel.statesRead(model.states().get(state).rate());
      boolean fedByInfection =
          read.stream().anyMatch(split::isInfected)
              && !Exprs.readsTime(model.states().get(state).rate())
              && !read.get(state);
      candidates.set(state, fedByInfection || split.isInfected(state));
    }
    members =
        candidates.equals(withFeedback)
            ? whole
            : new SteadyModel(model, Submodel.upstreamOf(form, candidates));
    kept = members.kept();
  }

  public Result empty(Values values, Campaigns campaigns) {
    double[] all = values.start();
    double[] start = members.select(all);
    infected.forEach(state -> all[state] = 0);
    Rhythm rhythm =
        members.rhythm(values, campaigns == Campaigns.REFUSE ? Campaigns.ENDED : campaigns);
    int[] order =
        IntStream.concat(
                IntStream.range(0, kept.length).filter(i -> withFeedback.get(kept[i])),
                IntStream.range(0, kept.length).filter(i -> !withFeedback.get(kept[i])))
            .toArray();
    List<Population> populations =
        Totals.find(members, rhythm, order).all().stream()
            .map(total -> population(total.weights()))
            // A count of cases makes a total with the susceptibles too. The population is the
            // widest.
            .sorted(Comparator.comparingInt(each -> -each.infected.length))
            .toList();
    BitSet inTotals = new BitSet();
    boolean sharedOut = false;
    for (Population each : populations) {
      if (each.infected.length > 0
          && IntStream.of(each.infected).noneMatch(i -> inTotals.get(kept[i]))) {
        IntStream.of(each.members).forEach(i -> inTotals.set(kept[i]));
        double amount =
            IntStream.of(each.infected).mapToDouble(i -> each.weights[i] * start[i]).sum();
        sharedOut |= refill(each, amount, rhythm, all);
      }
    }
    if (model.invasion().orElseThrow().kind() == Invasion.Kind.INFECTED) {
      rejoin(values, campaigns, inTotals, all);
    }
    return new Result(all, inTotals, sharedOut);
  }

  /**
   * Infected vectors are still vectors: without them, a population that needs a least size to last
   * might die out. A compartment that stays wherever it starts keeps the value that it was given.
   */
  private void rejoin(Values values, Campaigns campaigns, BitSet inTotals, double[] all) {
    double[] start = values.start();
    int[] homeless =
        infected.stream()
            .mapToInt(state -> state)
            .filter(state -> start[state] > 0 && !inTotals.get(state))
            .toArray();
    if (homeless.length == 0) {
      return;
    }
    int[] healthy = uninfected.kept();
    BitSet free = new BitSet();
    IntStream.of(healthy).forEach(free::set);
    Structure.of(uninfected.form())
        .totals(uninfected.rhythm(values, campaigns).parameters(), pulse -> false)
        .forEach(
            total -> IntStream.of(total.states()).forEach(member -> free.clear(healthy[member])));
    for (int state : homeless) {
      int[] homes = Origins.of(model).susceptibles(state).filter(free::get).toArray();
      double present = IntStream.of(homes).mapToDouble(home -> Math.abs(start[home])).sum();
      for (int home : homes) {
        all[home] +=
            start[state] * (present > 0 ? Math.abs(start[home]) / present : 1.0 / homes.length);
      }
    }
  }

  private Population population(double[] weights) {
    int[] own = IntStream.range(0, kept.length).filter(i -> weights[i] != 0).toArray();
    return new Population(
        weights, own, IntStream.of(own).filter(i -> split.isInfected(kept[i])).toArray());
  }

  /**
   * Shares the amount out by how fast a little infection drains each compartment of the total. Says
   * whether there was more than one.
   */
  private boolean refill(Population population, double amount, Rhythm rhythm, double[] all) {
    double[] weights = population.weights;
    int[] healthy =
        IntStream.of(population.members)
            .filter(
                i ->
                    weights[i] * amount > 0
                        && !split.isInfected(kept[i])
                        && withFeedback.get(kept[i]))
            .toArray();
    if (healthy.length == 0) {
      return false;
    }
    int[] origins =
        IntStream.of(population.infected)
            .flatMap(i -> Origins.of(model).susceptibles(kept[i]))
            .distinct()
            .toArray();
    int only = origins.length == 1 ? Arrays.binarySearch(kept, origins[0]) : -1;
    if (IntStream.of(healthy).anyMatch(i -> i == only)) {
      all[kept[only]] += amount / weights[only];
      return false;
    }
    double[] clean = members.select(all);
    if (Arrays.stream(healthy).allMatch(i -> clean[i] == 0)) {
      Arrays.stream(healthy).forEach(i -> clean[i] = amount / weights[i] / healthy.length);
    }
    double[] touched = clean.clone();
    double dose = 1e-6 * Matrices.largest(Matrices.select(clean, healthy));
    IntStream.range(0, kept.length)
        .filter(i -> split.isInfected(kept[i]))
        .forEach(i -> touched[i] = dose);
    double[] drain = drain(clean, touched, rhythm);
    double[] shares =
        Arrays.stream(healthy)
            .mapToDouble(i -> drain[i] > 0 ? drain[i] * Math.abs(weights[i]) : 0)
            .toArray();
    if (Matrices.largest(shares) == 0) {
      int largest =
          IntStream.range(0, healthy.length)
              .boxed()
              .max(Comparator.comparingDouble(k -> clean[healthy[k]]))
              .orElseThrow();
      shares[largest] = 1;
    }
    double sum = Arrays.stream(shares).sum();
    for (int k = 0; k < healthy.length; k++) {
      all[kept[healthy[k]]] += amount * shares[k] / sum / weights[healthy[k]];
    }
    return Arrays.stream(shares).filter(share -> share > 0).count() > 1;
  }

  /** How much faster each compartment falls once there is a little infection. */
  private double[] drain(double[] clean, double[] touched, Rhythm rhythm) {
    double[] before = members.rates(0, clean, rhythm.parameters());
    double[] drain = new double[clean.length];
    for (int i = 0; i < clean.length; i++) {
      if (clean[i] != 0) {
        // Recoveries may outweigh the loss, but they do not fall with the compartment as it does.
        double[] fewer = clean.clone();
        double[] fewerTouched = touched.clone();
        fewer[i] *= 0.5;
        fewerTouched[i] *= 0.5;
        double withAll = members.rates(0, touched, rhythm.parameters())[i] - before[i];
        double withHalf =
            members.rates(0, fewerTouched, rhythm.parameters())[i]
                - members.rates(0, fewer, rhythm.parameters())[i];
        double loss = Math.max(-withAll, withHalf - withAll);
        drain[i] = loss > 1e-12 * Math.abs(before[i]) ? loss : 0;
      }
    }
    return drain;
  }
}
