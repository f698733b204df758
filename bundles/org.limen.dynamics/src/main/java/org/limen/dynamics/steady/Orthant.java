package org.limen.dynamics.steady;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Where a model's states can be: which of them cannot turn negative, and which sets of them can
 * stay at zero together. Both are read off the rates and pulses at random points.
 */
public final class Orthant {
  private static final int SAMPLES = 6;
  private static final int MOST_FACES = 64;

  private final List<Slice> slices;
  private final int size;
  private final BitSet signed = new BitSet();
  private final Map<BitSet, BitSet> closures = new HashMap<>();

  /** What holds in all these slices of one model. */
  public Orthant(List<Slice> slices) {
    this.slices = slices;
    size = slices.getFirst().size();
    for (Slice slice : slices) {
      IntStream.range(0, size).filter(i -> slice.regime().reference()[i] < 0).forEach(signed::set);
    }
    // A model of an infection is about populations, whatever its equations allow.
    boolean changed = slices.getFirst().values().model().invasion().isEmpty();
    while (changed) {
      int before = signed.cardinality();
      IntStream.range(0, size).filter(i -> !signed.get(i) && leaks(i)).forEach(signed::set);
      changed = signed.cardinality() > before;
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
      for (int i = face.nextClearBit(0);
          i < size && faces.size() < MOST_FACES;
          i = face.nextClearBit(i + 1)) {
        BitSet wider = (BitSet) face.clone();
        wider.set(i);
        if (!faces.contains(closure(wider))) {
          faces.add(closure(wider));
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
    slices.getFirst().regime().totals().all().forEach(total -> face.set(total.fixed()));
    int before = -1;
    while (face.cardinality() > before && face.cardinality() < size) {
      before = face.cardinality();
      for (double[] change : sampleChanges(face, 30)) {
        IntStream.range(0, size).filter(i -> Math.abs(change[i]) > 0).forEach(face::set);
      }
    }
    return face;
  }

  private boolean leaks(int state) {
    BitSet others = everything();
    others.clear(state);
    return sampleChanges(others, 1).stream().anyMatch(change -> change[state] < 0);
  }

  private BitSet everything() {
    BitSet all = new BitSet();
    all.set(0, size);
    return all;
  }

  /** The first sample is stretched, to pass the levels at which conditions switch. */
  private List<double[]> sampleChanges(BitSet present, double stretch) {
    SplittableRandom random = new SplittableRandom(1);
    List<double[]> changes = new ArrayList<>();
    for (Slice slice : slices) {
      Regime regime = slice.regime();
      double[] typical = regime.typical(regime.reference());
      for (int sample = 0; sample < SAMPLES; sample++) {
        double[] state = new double[size];
        double factor = sample == 0 ? stretch : 1;
        present.stream()
            .forEach(
                i ->
                    state[i] =
                        factor * typical[i] * random.nextDouble(signed.get(i) ? -1 : 0.01, 1));
        double time = slice.problem().period() * random.nextDouble();
        changes.addAll(Arrays.asList(regime.model().changes(regime.rhythm(), time, state)));
      }
    }
    return changes;
  }
}
