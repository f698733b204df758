package org.limen.solver.method;

/** The Jacobian of some {@link Equations}, as a sparse matrix. */
public interface Linearisation {
  /** Where the entries are. */
  SparsePattern pattern();

  /** Adds each entry at the step's start to its {@link SparsePattern#slot slot} of {@code out}. */
  void addJacobian(Step step, double[] out);
}
