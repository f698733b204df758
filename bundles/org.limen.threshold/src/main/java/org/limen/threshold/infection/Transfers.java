package org.limen.threshold.infection;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.limen.model.expr.Expr;
import org.limen.model.expr.Exprs;
import org.limen.model.expr.Term;

/** Finds the gains that are a loss, or a share of a loss, of another infected compartment. */
final class Transfers {
  private static final double ROUNDING = 1e-9;

  private final TermReader reader;
  private final BiPredicate<Integer, Term> looksLikeDeath;
  private final Map<Map<Expr, Integer>, List<Outflow>> outflowsByStates = new HashMap<>();
  private final Map<Integer, Double> totalLoss = new HashMap<>();

  /** The losses of one compartment that differ only in their number. */
  private record Outflow(int state, Term shape, List<Double> coefficients) {
    double capacity() {
      return coefficients.stream().mapToDouble(Double::doubleValue).sum();
    }

    /** A bare number as a rate says little: any other number is a multiple of it. */
    boolean hasNamedRate() {
      return !shape.keeping(factor -> !Exprs.readsState(factor)).factors().isEmpty();
    }
  }

  /** A gain as a multiple of an outflow's shape. */
  private record Claim(Entry entry, Outflow outflow, Term multiple) {
    boolean isWhole() {
      return multiple.factors().isEmpty() && hasSameNumber();
    }

    boolean hasSameNumber() {
      return outflow.coefficients().stream()
          .anyMatch(number -> Math.abs(multiple.coefficient() / number - 1) < ROUNDING);
    }
  }

  /**
   * @param looksLikeDeath whether a loss has the rate at which the given compartment dies as well,
   *     so that a share of it may be births
   */
  Transfers(TermReader reader, BiPredicate<Integer, Term> looksLikeDeath) {
    this.reader = reader;
    this.looksLikeDeath = looksLikeDeath;
  }

  void addLoss(int state, Term loss) {
    Term plain = reader.plain(loss).magnitude();
    totalLoss.merge(state, reader.rate(plain), Double::sum);
    register(state, plain);
    // A derived parameter such as k = sigma + mu hides the rates that other equations name.
    List<Term> parts = reader.terms(plain.toExpr());
    if (parts.size() > 1) {
      parts.stream().filter(reader::isGain).forEach(part -> register(state, part));
    }
  }

  /** Offers another way to write a loss that is already counted. */
  void register(int state, Term loss) {
    List<Outflow> alike =
        outflowsByStates.computeIfAbsent(statesIn(loss), key -> new ArrayList<>());
    Term shape = new Term(1, loss.factors());
    Optional<Outflow> known =
        alike.stream()
            .filter(each -> each.state() == state && each.shape().equals(shape))
            .findAny();
    if (known.isEmpty()) {
      alike.add(new Outflow(state, shape, new ArrayList<>()));
    }
    known.orElse(alike.getLast()).coefficients().add(Math.abs(loss.coefficient()));
  }

  /** Marks the transitions among the undecided entries, and what is doubtful either way. */
  void mark(List<Entry> entries) {
    Map<Outflow, List<Claim>> claims = new LinkedHashMap<>();
    for (Entry entry : entries) {
      if (entry.role == Entry.Role.UNDECIDED) {
        bestClaim(entry)
            .ifPresentOrElse(
                claim ->
                    claims.computeIfAbsent(claim.outflow(), key -> new ArrayList<>()).add(claim),
                () -> entry.doubtful = couldBeShare(entry));
      }
    }
    claims.forEach(this::settle);
  }

  private Optional<Claim> bestClaim(Entry entry) {
    Claim best = null;
    for (Outflow outflow : outflowsByStates.getOrDefault(statesIn(entry.plain), List.of())) {
      Optional<Term> multiple =
          outflow.state() == entry.state
              ? Optional.empty()
              : entry.plain.multipleOf(outflow.shape());
      if (multiple.isPresent()) {
        Claim claim = new Claim(entry, outflow, multiple.get());
        boolean plausible =
            outflow.hasNamedRate() || claim.hasSameNumber() || multiple.get().factors().isEmpty();
        if (plausible
            && (best == null
                || multiple.get().factors().size() < best.multiple().factors().size())) {
          best = claim;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  private void settle(Outflow outflow, List<Claim> claims) {
    double total =
        claims.stream().mapToDouble(claim -> (claim.entry().gain ? 1 : -1) * share(claim)).sum();
    boolean overdrawn = total > 1 + ROUNDING;
    boolean passedOnWhole = Math.abs(total - 1) < ROUNDING;
    boolean anyWhole = claims.stream().anyMatch(Claim::isWhole);
    for (Claim claim : claims) {
      Entry entry = claim.entry();
      boolean fits = !overdrawn || claim.isWhole() || !anyWhole && share(claim) <= 1;
      entry.role = fits ? Entry.Role.TRANSITION : Entry.Role.UNDECIDED;
      if (!entry.gain || claim.isWhole() && !overdrawn || passedOnWhole) {
        continue;
      }
      if (overdrawn) {
        entry.doubtful =
            fits
                ? claims.stream().filter(Claim::isWhole).count() != 1
                : outflow.hasNamedRate() || share(claim) <= 1;
      } else {
        entry.doubtful =
            !outflow.hasNamedRate() || looksLikeDeath.test(entry.state, outflow.shape());
      }
    }
  }

  private double share(Claim claim) {
    return Math.abs(reader.rate(claim.multiple())) / claim.outflow().capacity();
  }

  /** A gain with no susceptibles in it, and small enough to have come out of its carrier. */
  private boolean couldBeShare(Entry entry) {
    int carrier = reader.soleCarrier(entry.plain);
    return entry.gain
        && carrier >= 0
        && carrier != entry.state
        && reader.rate(entry.plain) <= totalLoss.getOrDefault(carrier, 0.0) * (1 + ROUNDING);
  }

  private static Map<Expr, Integer> statesIn(Term term) {
    return term.keeping(Exprs::readsState).factors();
  }
}
