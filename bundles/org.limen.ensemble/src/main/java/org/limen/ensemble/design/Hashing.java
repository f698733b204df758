package org.limen.ensemble.design;

/** Random numbers as a function of a key, so that any run's are known without those before it. */
final class Hashing {
  private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;
  private static final int ROUNDS = 8;

  private Hashing() {}

  /** The nth number of the SplitMix64 stream of a key (Steele, Lea and Flood, OOPSLA 2014). */
  static long mix(long key, long n) {
    long z = key + (n + 1) * GOLDEN_GAMMA;
    z = (z ^ z >>> 30) * 0xbf58476d1ce4e5b9L;
    z = (z ^ z >>> 27) * 0x94d049bb133111ebL;
    return z ^ z >>> 31;
  }

  /** The key of a name's stream. */
  static long key(long seed, String name) {
    long key = mix(seed, 0);
    for (int i = 0; i < name.length(); i++) {
      key = mix(key, name.charAt(i));
    }
    return key;
  }

  /**
   * Where a random permutation of 0 to size - 1 sends an index: a Feistel network, applied again
   * until it lands in range (Black and Rogaway, CT-RSA 2002).
   */
  static long permute(long key, long index, long size) {
    int half = Math.max(3, (Long.SIZE - Long.numberOfLeadingZeros(size - 1) + 1) / 2);
    long mask = (1L << half) - 1;
    long value = index;
    do {
      for (int round = 0; round < ROUNDS; round++) {
        long right = value & mask;
        value = right << half | (value >>> half ^ mix(key, right * ROUNDS + round) & mask);
      }
    } while (value >= size);
    return value;
  }
}
