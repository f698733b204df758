package org.limen.bifurcation.plane;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.limen.bifurcation.branch.Family;
import org.limen.model.AnalysisException;
import org.limen.model.Progress;

/**
 * The outcome in each part of the plane. The boundaries cut it into rooms, and a full search at the
 * middle of each names it. Further searches on a lattice check that no boundary was missed.
 */
public final class Regions {
  private static final int MOST_ROOMS = 40;
  private static final int LATTICE = 4;
  private static final int LEAST_DEPTH = 3;
  private static final int UNDEFINED = Prospect.values().length;

  private final Family family;
  private final int[] marks = new int[Cells.COUNT];
  private final List<Region> regions = new ArrayList<>();
  private final boolean consistent;

  /**
   * One room.
   *
   * @param x with y, a point deep inside it
   * @param share of the plane that it covers
   */
  public record Region(Prospect prospect, double x, double y, double share) {}

  public Regions(Family family, List<Boundary> boundaries, Progress progress) {
    this.family = family;
    Cells cells = new Cells(family.range(0), family.range(1), boundaries);
    int[] depths = cells.depths();
    Arrays.fill(marks, -1);
    List<int[]> rooms = cells.rooms().stream().limit(MOST_ROOMS).toList();
    for (int[] room : rooms) {
      int middle = middle(room, depths);
      marks[middle] = search(middle, progress);
      if (marks[middle] != UNDEFINED) {
        regions.add(
            new Region(
                Prospect.values()[marks[middle]],
                x(middle),
                y(middle),
                room.length / (double) Cells.COUNT));
      }
    }
    for (int node = 0; node < LATTICE * LATTICE; node++) {
      progress.report(node / (double) (LATTICE * LATTICE));
      int cell = line(node / LATTICE) * Cells.SIDE + line(node % LATTICE);
      if (depths[cell] >= LEAST_DEPTH) {
        marks[cell] = search(cell, progress);
      }
    }
    cells.spread(marks, 0);
    consistent =
        rooms.stream()
            .allMatch(room -> IntStream.of(room).allMatch(cell -> marks[cell] == marks[room[0]]));
  }

  /** Largest first. */
  public List<Region> all() {
    return regions;
  }

  /** False if the outcome changes somewhere with no boundary found, so that its edge is rough. */
  public boolean isConsistent() {
    return consistent;
  }

  /** The centres of the cells along one axis. */
  public double[] centres(int axis) {
    return IntStream.range(0, Cells.SIDE)
        .mapToDouble(line -> family.range(axis).at(Cells.centre(line)))
        .toArray();
  }

  /** The outcome in a cell, counted along the rows from the lower left; empty if not known. */
  public Optional<Prospect> at(int cell) {
    return marks[cell] < 0 || marks[cell] == UNDEFINED
        ? Optional.empty()
        : Optional.of(Prospect.values()[marks[cell]]);
  }

  /** Of the deepest cells, the one halfway through the room. */
  private static int middle(int[] room, int[] depths) {
    int deepest = IntStream.of(room).map(cell -> depths[cell]).max().orElseThrow();
    int[] deep = IntStream.of(room).filter(cell -> depths[cell] == deepest).sorted().toArray();
    return deep[deep.length / 2];
  }

  private static int line(int node) {
    return (int) (Cells.SIDE * (0.04 + 0.92 * node / (LATTICE - 1)));
  }

  private double x(int cell) {
    return family.range(0).at(Cells.centre(cell % Cells.SIDE));
  }

  private double y(int cell) {
    return family.range(1).at(Cells.centre(cell / Cells.SIDE));
  }

  private int search(int cell, Progress progress) {
    try {
      return Prospect.of(family.at(x(cell), y(cell)), progress.silent()).ordinal();
    } catch (AnalysisException undefinedThere) {
      progress.checkCancelled();
      return UNDEFINED;
    }
  }
}
