package org.limen.solver;

/** Reads a run's rows from its dense output. A row at a pulse time shows the state after it. */
public final class Sampler implements Observer {
  /**
   * A row from a step shorter than this share of the run so far waits for a longer step. If none
   * comes, it lay on a blow-up, whose time the solver cannot tell from the row's.
   */
  private static final double SUSPECT_STEP = 1e-7;

  private final Grid grid;
  private final WideRows rows;
  private final WideState values;
  private int row;
  private double due;
  private double origin = Double.NaN;
  private double waiting = Double.NaN;

  /** Takes the rows as they come. */
  @FunctionalInterface
  public interface Rows {
    /** Takes the states, then the delayed reads, in an array that is lent for the call. */
    void row(double t, double[] x);
  }

  /** Takes the rows with the true sizes of states that are too small for doubles. */
  @FunctionalInterface
  public interface WideRows {
    /** Takes the states, then the delayed reads, which are lent for the call. */
    void row(double t, WideState x);
  }

  /** An observer for one run. */
  public Sampler(CompiledModel model, Grid grid, Rows rows) {
    this(grid, model.width(), (t, x) -> rows.row(t, x.values()));
  }

  /** An observer for one run, whose rows suit a {@link Readout}. */
  public static Sampler wide(CompiledModel model, Grid grid, WideRows rows) {
    return new Sampler(grid, model.width(), rows);
  }

  private Sampler(Grid grid, int width, WideRows rows) {
    this.grid = grid;
    this.rows = rows;
    values = new WideState(width);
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
      release();
      segment.read(Math.max(due, segment.start()), values);
      waiting = due;
      nextRow();
    }
    if (segment.end() - segment.start() > SUSPECT_STEP * (segment.end() - origin)) {
      release();
    }
    return true;
  }

  @Override
  public void end(double t, double[] x) {
    end(t, new WideState(0).wrap(x));
  }

  @Override
  public void end(double t, WideState x) {
    release();
    while (row < grid.size()) {
      rows.row(due, x);
      nextRow();
    }
  }

  private void release() {
    if (!Double.isNaN(waiting)) {
      rows.row(waiting, values);
      waiting = Double.NaN;
    }
  }

  private void nextRow() {
    row++;
    due = timeOfRow();
  }

  private double timeOfRow() {
    return row < grid.size() ? grid.time(row) : Double.POSITIVE_INFINITY;
  }
}
