package org.limen.fitting;

import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Several clouds that together follow a posterior with a curved ridge or more than one mode.
 *
 * @param weights which add up to 1
 */
record Mixture(List<Cloud> clouds, double[] weights) {
  private static final int MOST_CLOUDS = 8;
  private static final int MOST_POINTS = 4000;
  private static final int ROUNDS = 8;

  /** A cloud needs so many different points for each dimension. */
  private static final int POINTS_PER_DIMENSION = 25;

  static Mixture even(List<Cloud> clouds) {
    return new Mixture(
        clouds, DoubleStream.generate(() -> 1.0 / clouds.size()).limit(clouds.size()).toArray());
  }

  /**
   * One that is fitted to some draws: a cloud over all of them, and one over each cluster.
   *
   * @param independent about how many independent draws they are worth
   */
  Mixture refitted(List<double[]> draws, double independent) {
    int stride = Math.ceilDiv(draws.size(), MOST_POINTS);
    List<double[]> points =
        IntStream.range(0, draws.size() / stride).mapToObj(k -> draws.get(k * stride)).toList();
    Cloud whole = clouds.getFirst().refitted(points);
    int count =
        (int) Math.min(MOST_CLOUDS, independent / POINTS_PER_DIMENSION / whole.centre.length * 4);
    List<Cloud> parts =
        count < 2
            ? clouds.subList(1, clouds.size())
            : IntStream.range(0, count)
                .mapToObj(
                    k -> whole.refitted(nearest(points, whole, k * points.size() / count, count)))
                .toList();
    List<List<double[]>> clusters = List.of();
    for (int round = 0; round < ROUNDS && !parts.isEmpty(); round++) {
      List<Cloud> last = parts;
      Map<Integer, List<double[]>> members =
          points.stream()
              .collect(
                  Collectors.groupingBy(
                      point -> likeliest(last, point), TreeMap::new, Collectors.toList()));
      clusters = List.copyOf(members.values());
      parts =
          members.entrySet().stream()
              .map(each -> last.get(each.getKey()).refitted(each.getValue()))
              .toList();
    }
    double rest = parts.isEmpty() ? 0 : count < 2 ? 0.5 : 0.8;
    return new Mixture(
        Stream.concat(Stream.of(whole), parts.stream()).toList(),
        DoubleStream.concat(
                DoubleStream.of(1 - rest),
                clusters.stream().mapToDouble(cluster -> rest * cluster.size() / points.size()))
            .toArray());
  }

  Cloud choose(RandomGenerator random) {
    double left = random.nextDouble();
    int k = 0;
    while (k < weights.length - 1 && (left -= weights[k]) > 0) {
      k++;
    }
    return clouds.get(k);
  }

  double logDensity(double[] point) {
    double[] each = new double[weights.length];
    double top = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < each.length; k++) {
      each[k] = clouds.get(k).logDensity(point);
      top = Math.max(top, each[k]);
    }
    double sum = 0;
    for (int k = 0; k < each.length; k++) {
      sum += weights[k] * Math.exp(each[k] - top);
    }
    return top + Math.log(sum);
  }

  private static List<double[]> nearest(
      List<double[]> points, Cloud whole, int seed, int clusters) {
    Map<double[], Double> distances = new IdentityHashMap<>();
    points.forEach(point -> distances.put(point, whole.distance(point, points.get(seed))));
    return points.stream()
        .sorted(Comparator.comparingDouble(distances::get))
        .limit(points.size() / clusters)
        .toList();
  }

  private static int likeliest(List<Cloud> parts, double[] point) {
    int best = 0;
    double top = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < parts.size(); k++) {
      double density = parts.get(k).logDensity(point);
      if (density > top) {
        top = density;
        best = k;
      }
    }
    return best;
  }
}
