package org.limen.ensemble.design;

import java.util.List;
import org.limen.ensemble.Factor;
import org.limen.ensemble.Variation;

/**
 * A random sample with one value of each factor in each of as many equally likely strata as there
 * are runs (McKay, Beckman and Conover, Technometrics 21, 1979). A factor's values depend on the
 * seed and its own name alone, so adding or reordering factors leaves the others as they were.
 *
 * @param size the number of runs
 */
public record LatinHypercube(List<Variation> variations, long size, long seed) implements Design {

  public LatinHypercube {
    variations = List.copyOf(variations);
  }

  @Override
  public List<Factor> factors() {
    return variations.stream().map(Variation::factor).toList();
  }

  @Override
  public Points from(long position) {
    long[] keys = variations.stream().mapToLong(each -> Hashing.key(seed, each.name())).toArray();
    long[] next = {position};
    return point -> {
      long run = next[0]++;
      for (int j = 0; j < keys.length; j++) {
        // Never 0 or 1, where a normal quantile is infinite.
        double within = ((Hashing.mix(~keys[j], run) >>> 44) + 0.5) * 0x1p-20;
        double share = (Hashing.permute(keys[j], run, size) + within) / size;
        point[j] = variations.get(j).distribution().quantile(share);
      }
    };
  }

  @Override
  public String fingerprint() {
    return "hypercube " + variations + " " + size + " " + seed;
  }
}
