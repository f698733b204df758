package org.limen.solver;

import java.util.Arrays;
import org.limen.solver.code.WideArray;

/**
 * The states, and any delayed reads after them, with their true sizes even where those are too
 * small for a double. An infection that has fallen to 1e-524 has the value 0, but a sign and a
 * logarithm. One that a run lends changes after the call: keep a {@link #copy}.
 */
public final class WideState {
  private double[] values;
  private WideArray numbers;
  private boolean wide;

  /** Room for so many values, all zero. */
  public WideState(int size) {
    values = new double[size];
  }

  /** A copy of these values. */
  public static WideState of(double... values) {
    WideState state = new WideState(0);
    state.values = values.clone();
    return state;
  }

  /** The number of values. */
  public int size() {
    return values.length;
  }

  /** The nearest double; 0 below 1e-308. */
  public double value(int index) {
    return values[index];
  }

  /** The nearest doubles, in an array that is lent. */
  public double[] values() {
    return values;
  }

  /** 1 or -1; 0 only where the value is exactly zero. */
  public double signum(int index) {
    return wide ? numbers.signum(index) : Math.signum(values[index]);
  }

  /** The natural logarithm of a value's size; minus infinity only where it is exactly zero. */
  public double logSize(int index) {
    return wide ? numbers.logSize(index) : Math.log(Math.abs(values[index]));
  }

  /** The natural logarithm of the sum of these values' sizes. */
  public double logTotal(int... indices) {
    double greatest = Double.NEGATIVE_INFINITY;
    for (int index : indices) {
      greatest = Math.max(greatest, logSize(index));
    }
    double sum = 0;
    for (int index : indices) {
      sum += Math.exp(logSize(index) - greatest);
    }
    return Double.isFinite(greatest) ? greatest + Math.log(sum) : greatest;
  }

  /** Whether a value is not zero, though its double is. */
  public boolean underflows() {
    for (int i = 0; wide && i < values.length; i++) {
      if (values[i] == 0 && numbers.signum(i) != 0) {
        return true;
      }
    }
    return false;
  }

  /** A copy that does not change. */
  public WideState copy() {
    WideState copy = new WideState(values.length);
    copy.assign(this);
    return copy;
  }

  /** The values at these positions, as for a model of some of the states. */
  public WideState select(int... indices) {
    WideState part = new WideState(indices.length);
    for (int i = 0; i < indices.length; i++) {
      write(indices[i], part.room(), i);
    }
    return part.takeRoom();
  }

  /** A copy with one value given by its sign and the natural logarithm of its size. */
  public WideState withLogSize(int index, double sign, double logSize) {
    WideState copy = copy();
    copy.numbers().setLog(index, sign, logSize);
    return copy.takeRoom();
  }

  @Override
  public String toString() {
    return Arrays.toString(values);
  }

  /** Becomes equal to the leading values of another. */
  void assign(WideState source) {
    System.arraycopy(source.values, 0, values, 0, values.length);
    wide = source.wide;
    for (int i = 0; wide && i < values.length; i++) {
      room().copy(i, source.numbers, i);
    }
  }

  /** Stands for these doubles, which are not copied. */
  WideState wrap(double[] doubles) {
    values = doubles;
    wide = false;
    return this;
  }

  /** The wide numbers, to be filled before {@link #takeRoom}. */
  WideArray room() {
    if (numbers == null) {
      numbers = new WideArray(values.length);
    }
    return numbers;
  }

  /** Stands for the numbers in its {@link #room}. */
  WideState takeRoom() {
    for (int i = 0; i < values.length; i++) {
      double value = room().value(i);
      values[i] = Math.abs(value) < Double.MIN_NORMAL ? 0 : value;
    }
    wide = true;
    return this;
  }

  /** The values as wide numbers. */
  WideArray numbers() {
    for (int i = 0; !wide && i < values.length; i++) {
      room().set(i, values[i]);
    }
    return room();
  }

  /** Writes one value to a wide array. */
  void write(int index, WideArray out, int at) {
    if (wide) {
      out.copy(at, numbers, index);
    } else {
      out.set(at, values[index]);
    }
  }
}
