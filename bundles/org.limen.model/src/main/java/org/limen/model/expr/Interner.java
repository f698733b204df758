package org.limen.model.expr;

import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.WeakHashMap;

/** Keeps one instance of each compound formula, so that comparing two never goes deep. */
final class Interner<T> {
  private final Map<T, WeakReference<T>> known = new WeakHashMap<>();

  synchronized T intern(T candidate) {
    WeakReference<T> reference = known.get(candidate);
    T existing = reference == null ? null : reference.get();
    if (existing != null) {
      return existing;
    }
    known.put(candidate, new WeakReference<>(candidate));
    return candidate;
  }

  /** Mixes well, since sums of many like terms differ in little but an index. */
  static int hash(int seed, Expr part) {
    int mixed = (seed ^ part.hashCode() ^ part.getClass().getName().hashCode()) * 0x9E3779B1;
    return mixed ^ (mixed >>> 15);
  }
}
