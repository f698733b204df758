package org.limen.dynamics.steady;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.limen.model.structure.Signs;
import org.limen.model.structure.Structure;

/**
 * The faces of the positive orthant that a model's {@link Signs} keep it on, over several slices.
 */
public final class Orthant {
  private static final int MOST_FACES = 64;

  /** Past so many states, one that a wider face holds already is taken to lead to that face. */
  private static final int STATES_TRIED_ALONE = 48;

  private final List<Signs> signs = new ArrayList<>();
  private final int size;
  private final BitSet signed = new BitSet();
  private final BitSet fixed = new BitSet();
  private final Map<BitSet, BitSet> closures = new HashMap<>();

  /** What holds in all these slices of one model. */
  public Orthant(List<Slice> slices) {
    size = slices.getFirst().size();
    slices.getFirst().regime().totals().all().forEach(total -> fixed.set(total.fixed()));
    for (Slice slice : slices) {
      Regime regime = slice.regime();
      Signs own =
          Structure.of(regime.model().form())
              .signs(regime.rhythm().parameters(), regime.model().lastingPulses(regime.rhythm()));
      // A trigger need not fire, so it fills nothing for certain.
      IntPredicate scheduled =
          pulse -> regime.rhythm().trains().stream().anyMatch(train -> train.pulse() == pulse);
      signs.add(
          regime.model().triggers().length == 0
              ? own
              : Structure.of(regime.model().form()).signs(regime.rhythm().parameters(), scheduled));
      BitSet positive = new BitSet();
      IntStream.range(0, size).filter(i -> regime.reference()[i] >= 0).forEach(positive::set);
      // A model of an infection is about populations, whatever its equations allow.
      BitSet kept =
          slice.values().model().invasion().isPresent() ? positive : own.nonNegative(positive);
      IntStream.range(0, size).filter(i -> !kept.get(i)).forEach(signed::set);
    }
  }

  /** Whether the state may be negative. */
  public boolean isSigned(int state) {
    return signed.get(state);
  }

  public boolean contains(double[] state) {
    return IntStream.range(0, size).allMatch(i -> state[i] >= 0 || signed.get(i));
  }

  /** The states that are not zero here, or that would not stay so. */
  public BitSet faceOf(Past past) {
    BitSet present = new BitSet();
    IntStream.range(0, size).filter(i -> past.largest(i) != 0).forEach(present::set);
    return closure(present);
  }

  /** The sets of states that can be present while all others stay at zero, smallest first. */
  public List<BitSet> faces() {
    List<BitSet> faces = new ArrayList<>(List.of(closure(new BitSet())));
    for (int next = 0; next < faces.size() && faces.size() < MOST_FACES; next++) {
      BitSet face = faces.get(next);
      BitSet covered = new BitSet();
      for (int i = face.nextClearBit(0);
          i < size && faces.size() < MOST_FACES;
          i = face.nextClearBit(i + 1)) {
        if (i < STATES_TRIED_ALONE || !covered.get(i)) {
          BitSet seeded = (BitSet) face.clone();
          seeded.set(i);
          BitSet wider = closure(seeded);
          covered.or(wider);
          if (!faces.contains(wider)) {
            faces.add(wider);
          }
        }
      }
    }
    if (!faces.contains(everything())) {
      faces.add(everything());
    }
    faces.sort(Comparator.comparingInt(BitSet::cardinality));
    return faces;
  }

  private BitSet closure(BitSet present) {
    return closures.computeIfAbsent(present, this::fill);
  }

  private BitSet fill(BitSet present) {
    BitSet face = (BitSet) present.clone();
    face.or(fixed);
    int before = -1;
    while (face.cardinality() > before && face.cardinality() < size) {
      before = face.cardinality();
      signs.forEach(each -> face.or(each.filledFrom(face, signed)));
    }
    return face;
  }

  private BitSet everything() {
    BitSet all = new BitSet();
    all.set(0, size);
    return all;
  }
}
