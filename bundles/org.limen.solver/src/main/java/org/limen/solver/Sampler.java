package org.limen.solver;

/** Reads a run's rows from its dense output. A row at a pulse time shows the state after it. */
public final class Sampler implements Observer {
  private final Grid grid;
  private final Rows rows;
  private final double[] values;
  private int row;
  private double due;
  private double origin = Double.NaN;

  /** Takes the rows as they come. */
  @FunctionalInterface
  public interface Rows {
    /** Takes the states, then the delayed reads, in an array that is lent for the call. */
    void row(double t, double[] x);
  }

  /** An observer for one run. */
  public Sampler(CompiledModel model, Grid grid, Rows rows) {
    this.grid = grid;
    this.rows = rows;
    values = new double[model.width()];
    due = timeOfRow();
  }

  @Override
  public boolean step(Segment segment) {
    if (Double.isNaN(origin)) {
      origin = segment.start();
    }
    // A row at the step's end waits for the next step, which starts after the pulses there.
    double limit = segment.end() - Times.rounding(segment.end(), origin);
    while (due < limit) {
      segment.read(Math.max(due, segment.start()), values);
      emit(values);
    }
    return true;
  }

  @Override
  public void end(double t, double[] x) {
    while (row < grid.size()) {
      emit(x);
    }
  }

  private void emit(double[] x) {
    rows.row(due, x);
    row++;
    due = timeOfRow();
  }

  private double timeOfRow() {
    return row < grid.size() ? grid.time(row) : Double.POSITIVE_INFINITY;
  }
}
