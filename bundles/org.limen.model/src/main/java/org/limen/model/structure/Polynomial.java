package org.limen.model.structure;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A sum of monomials, each with a coefficient that is not zero. Never changed once it is made. */
record Polynomial(Map<Monomial, Double> terms) {
  /** A sum this small beside its parts is zero: 0.1 + 0.2 - 0.3, with room for long sums. */
  static final double CANCELLED = 1e-13;

  static Polynomial of(double coefficient, Monomial monomial) {
    return new Polynomial(coefficient == 0 ? Map.of() : Map.of(monomial, coefficient));
  }

  static Polynomial sum(List<Polynomial> parts) {
    Map<Monomial, Double> sum = new LinkedHashMap<>();
    parts.forEach(part -> part.terms.forEach((monomial, number) -> add(sum, monomial, number)));
    return new Polynomial(sum);
  }

  /** Adds to one entry of a sparse vector, and removes it if it cancels. */
  static <K> void add(Map<K, Double> vector, K key, double number) {
    if (number != 0) {
      vector.merge(key, number, (a, b) -> Math.abs(a + b) < CANCELLED * Math.abs(a) ? null : a + b);
    }
  }

  int size() {
    return terms.size();
  }

  boolean isZero() {
    return terms.isEmpty();
  }

  Polynomial times(Polynomial other) {
    Map<Monomial, Double> product = new LinkedHashMap<>();
    terms.forEach(
        (left, a) -> other.terms.forEach((right, b) -> add(product, left.times(right), a * b)));
    return new Polynomial(product);
  }
}
