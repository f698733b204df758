package org.limen.bifurcation.plane;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.limen.model.Range;

/** A square grid over the plane, in which the boundaries are walls between neighbouring cells. */
final class Cells {
  static final int SIDE = 200;
  static final int COUNT = SIDE * SIDE;

  private final BitSet wallToRight = new BitSet();
  private final BitSet wallAbove = new BitSet();

  Cells(Range across, Range up, List<Boundary> boundaries) {
    for (Boundary boundary : boundaries) {
      double[] x = inCells(boundary.x(), across);
      double[] y = inCells(boundary.y(), up);
      for (int i = 1; i < x.length; i++) {
        cut(x, y, i, wallToRight, 1, SIDE);
        cut(y, x, i, wallAbove, SIDE, 1);
      }
    }
  }

  /** The share of the range at the centre of a row or column. */
  static double centre(int line) {
    return (line + 0.5) / SIDE;
  }

  /** The cells beside this one, on its own side of every wall. */
  int[] neighbours(int cell) {
    int column = cell % SIDE;
    return IntStream.of(
            column > 0 && !wallToRight.get(cell - 1) ? cell - 1 : -1,
            column + 1 < SIDE && !wallToRight.get(cell) ? cell + 1 : -1,
            cell >= SIDE && !wallAbove.get(cell - SIDE) ? cell - SIDE : -1,
            cell + SIDE < COUNT && !wallAbove.get(cell) ? cell + SIDE : -1)
        .filter(other -> other >= 0)
        .toArray();
  }

  /** How many steps each cell lies from a wall or the frame. */
  int[] depths() {
    int[] depth = new int[COUNT];
    Arrays.setAll(depth, cell -> neighbours(cell).length < 4 ? 0 : -1);
    spread(depth, 1);
    return depth;
  }

  /** Fills each negative cell from the nearest that is not, adding so much with each step. */
  void spread(int[] marks, int increase) {
    Deque<Integer> open = new ArrayDeque<>();
    IntStream.range(0, COUNT).filter(cell -> marks[cell] >= 0).forEach(open::add);
    while (!open.isEmpty()) {
      int cell = open.removeFirst();
      for (int other : neighbours(cell)) {
        if (marks[other] < 0) {
          marks[other] = marks[cell] + increase;
          open.add(other);
        }
      }
    }
  }

  /** The sets of cells that no wall parts, largest first. */
  List<int[]> rooms() {
    List<int[]> rooms = new ArrayList<>();
    BitSet seen = new BitSet();
    for (int first = 0; first < COUNT; first = seen.nextClearBit(first)) {
      List<Integer> room = new ArrayList<>(List.of(first));
      seen.set(first);
      for (int next = 0; next < room.size(); next++) {
        for (int other : neighbours(room.get(next))) {
          if (!seen.get(other)) {
            seen.set(other);
            room.add(other);
          }
        }
      }
      rooms.add(room.stream().mapToInt(Integer::intValue).toArray());
    }
    rooms.sort(Comparator.comparingInt(room -> -room.length));
    return rooms;
  }

  private static double[] inCells(double[] values, Range range) {
    return Arrays.stream(values)
        .map(value -> (value - range.low()) / range.width() * SIDE - 0.5)
        .toArray();
  }

  /** Puts a wall wherever one piece of a boundary crosses a line of centres. */
  private static void cut(
      double[] along, double[] across, int piece, BitSet walls, int alongStride, int acrossStride) {
    double from = across[piece - 1];
    double to = across[piece];
    for (int line = Math.max(0, (int) Math.ceil(Math.min(from, to)));
        line < Math.min(SIDE, Math.max(from, to));
        line++) {
      double at =
          along[piece - 1] + (line - from) / (to - from) * (along[piece] - along[piece - 1]);
      if (at >= 0 && at < SIDE - 1) {
        walls.set((int) at * alongStride + line * acrossStride);
      }
    }
  }
}
