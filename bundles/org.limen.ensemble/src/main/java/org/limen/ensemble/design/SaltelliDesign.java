package org.limen.ensemble.design;

import java.util.List;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.limen.ensemble.Factor;
import org.limen.ensemble.Variation;
import org.limen.model.InputException;

/**
 * The runs for Sobol indices. Each base sample is two points A and B of a Sobol sequence, and is
 * run at A, at B, and at A with each factor in turn taken from B. The seed sets a digital shift.
 *
 * @param baseSamples the number of pairs of points
 */
public record SaltelliDesign(List<Variation> variations, int baseSamples, long seed)
    implements Design {
  private static final int MOST_FACTORS = 500;
  private static final int BITS = 40;

  public SaltelliDesign {
    variations = List.copyOf(variations);
    if (variations.size() > MOST_FACTORS) {
      throw new InputException("Sobol indices take at most " + MOST_FACTORS + " inputs.");
    }
  }

  @Override
  public List<Factor> factors() {
    return variations.stream().map(Variation::factor).toList();
  }

  @Override
  public long size() {
    return (long) baseSamples * (variations.size() + 2);
  }

  @Override
  public Points from(long position) {
    return new Walk(position);
  }

  @Override
  public String fingerprint() {
    return "saltelli " + variations + " " + baseSamples + " " + seed;
  }

  private final class Walk implements Points {
    private final int count = variations.size();
    private final SobolSequenceGenerator sequence = new SobolSequenceGenerator(2 * count);
    private final double[] pair = new double[2 * count];
    private int slot;

    Walk(long position) {
      load(sequence.skipTo((int) (position / (count + 2))));
      slot = (int) (position % (count + 2));
    }

    @Override
    public void next(double[] point) {
      if (slot == count + 2) {
        load(sequence.nextVector());
        slot = 0;
      }
      for (int j = 0; j < count; j++) {
        point[j] = pair[slot == 1 || slot == j + 2 ? count + j : j];
      }
      slot++;
    }

    private void load(double[] shares) {
      for (int d = 0; d < pair.length; d++) {
        long shift = Hashing.mix(Hashing.mix(seed, 0), d) >>> Long.SIZE - BITS;
        long digits = (long) Math.scalb(shares[d], BITS) ^ shift;
        double share = Math.scalb(digits + 0.5, -BITS);
        pair[d] = variations.get(d % count).distribution().quantile(share);
      }
    }
  }
}
