package org.limen.exchange.printed;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.limen.model.Model;
import org.limen.model.Parameter;
import org.limen.model.Pulse;
import org.limen.model.expr.Evaluator;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;

/** Guesses a model's infected compartments and its controls from its form, with no values. */
public final class Suggested {
  /** The search takes the fourth power of this. */
  private static final int MOST_STATES = 40;

  /** Rates here are near 1 at most, so a smaller difference is only their rounding. */
  private static final double ROUNDING = 1e-15;

  private static final Pattern CONTROL_NAME = Pattern.compile("u(_?\\w)?");
  private static final Pattern CONTROL_WORDS =
      Pattern.compile(
          "(?i)control|vaccin|treatment|spray|cull|rogu|bed ?net|insecticid|larvicid|coverage|release");

  private final Model model;
  private final double[] parameters;
  private final double[] somewhere;

  private Suggested(Model model) {
    this.model = model;
    // Small enough for 1 - p, 1 - x - y and N - I to be positive, as they are meant to be.
    Random random = new Random(1);
    parameters = random.doubles(model.parameters().size(), 0.2, 0.3).toArray();
    somewhere = random.doubles(model.states().size(), 0.001, 0.002).toArray();
  }

  /**
   * The smallest sets of states that stay empty once they are, and that grow at the expense of a
   * state outside them.
   */
  public static List<String> infected(Model model) {
    int count = model.states().size();
    if (count > MOST_STATES) {
      return List.of();
    }
    Suggested search = new Suggested(model);
    List<BitSet> smallest = new ArrayList<>();
    IntStream.range(0, count)
        .mapToObj(search::smallestAround)
        .filter(set -> !set.isEmpty())
        .sorted(Comparator.comparingInt(BitSet::cardinality))
        .forEach(
            set ->
                smallest.addAll(
                    smallest.stream().anyMatch(other -> holds(set, other))
                        ? List.of()
                        : List.of(set)));
    BitSet infected = new BitSet();
    smallest.stream().filter(search::infects).forEach(infected::or);
    if (infected.isEmpty()) {
      // With no susceptible state, as in Ross's model, only the names can tell.
      smallest.stream()
          .filter(
              set ->
                  set.cardinality() > 1 && set.cardinality() == count && search.feedEachOther()
                      || set.stream()
                          .anyMatch(i -> model.stateNames().get(i).matches("[Ii](_?\\w{1,2})?")))
          .forEach(infected::or);
    }
    return infected.stream().mapToObj(model.stateNames()::get).toList();
  }

  /** The parameters of the pulses, and those named or described as controls are. */
  public static List<String> controls(Model model) {
    List<Expr> inPulses = new ArrayList<>();
    for (Pulse pulse : model.pulses()) {
      pulse.assignments().forEach(assignment -> inPulses.add(assignment.value()));
      inPulses.addAll(pulse.schedule().formulas());
    }
    List<String> pulsed = new ArrayList<>(Symbols.in(inPulses));
    pulsed.removeAll(
        Exprs.find(model.rates(), Expr.Param.class).stream().map(Expr.Param::name).toList());
    return model.parameters().stream()
        .filter(
            each ->
                pulsed.contains(each.name())
                    || CONTROL_NAME.matcher(each.name()).matches()
                    || CONTROL_WORDS.matcher(each.description()).find())
        .map(Parameter::name)
        .toList();
  }

  private static boolean holds(BitSet whole, BitSet part) {
    return part.stream().allMatch(whole::get);
  }

  private BitSet smallestAround(int state) {
    BitSet all = new BitSet();
    all.set(0, somewhere.length);
    BitSet set = largestWithin(all);
    for (int other = 0; other < somewhere.length; other++) {
      if (other != state && set.get(other)) {
        BitSet fewer = (BitSet) set.clone();
        fewer.clear(other);
        fewer = largestWithin(fewer);
        set = fewer.get(state) ? fewer : set;
      }
    }
    return set.get(state) ? set : new BitSet();
  }

  /** Drops each state that fills although the whole set is empty, until none does. */
  private BitSet largestWithin(BitSet states) {
    BitSet set = (BitSet) states.clone();
    for (int before = -1; before != set.cardinality(); ) {
      before = set.cardinality();
      double[] state = somewhere.clone();
      set.stream().forEach(i -> state[i] = 0);
      double[] rates = rates(state);
      IntStream.range(0, rates.length).filter(i -> Math.abs(rates[i]) > 0).forEach(set::clear);
    }
    return set;
  }

  private boolean feedEachOther() {
    return IntStream.range(0, somewhere.length)
        .allMatch(
            i -> {
              double[] without = somewhere.clone();
              without[i] = 0;
              return rates(without)[i] > 0;
            });
  }

  private boolean infects(BitSet set) {
    double[] base = rates(somewhere);
    double[] more = somewhere.clone();
    set.stream().forEach(i -> more[i] *= 2);
    double[] pressed = rates(more);
    for (int outside = set.nextClearBit(0);
        outside < somewhere.length;
        outside = set.nextClearBit(outside + 1)) {
      double[] fuller = somewhere.clone();
      fuller[outside] *= 2;
      double[] fed = rates(fuller);
      double[] none = somewhere.clone();
      none[outside] = 0;
      double[] starved = rates(none);
      boolean feeds = set.stream().anyMatch(i -> fed[i] > base[i] && starved[i] < base[i]);
      if (feeds && isDrained(outside, set, base, pressed)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether the set takes more from a state the fuller that state is, whatever else it gives it.
   */
  private boolean isDrained(int outside, BitSet set, double[] base, double[] pressed) {
    double[] none = somewhere.clone();
    none[outside] = 0;
    double without = rates(none)[outside];
    set.stream().forEach(i -> none[i] *= 2);
    return pressed[outside] - base[outside] < rates(none)[outside] - without - ROUNDING;
  }

  private double[] rates(double[] state) {
    Evaluator evaluator =
        new Evaluator(
            leaf ->
                leaf instanceof Expr.Param parameter
                    ? parameters[parameter.index()]
                    : Exprs.stateRead(leaf) >= 0 ? state[Exprs.stateRead(leaf)] : 1);
    return model.rates().stream().mapToDouble(evaluator::value).toArray();
  }
}
