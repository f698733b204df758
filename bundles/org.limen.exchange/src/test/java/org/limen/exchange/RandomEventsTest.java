package org.limen.exchange;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.limen.solver.Grid;

/**
 * Compares translated events with a direct reading of the specification, on seeded random models.
 */
class RandomEventsTest {

  private static final int MODELS = Integer.getInteger("limen.fuzz", 150);
  private static final List<String> NAMES = List.of("a", "b", "c");
  private static final int END = 6;

  /**
   * Sets {@code target} to {@code (source + add) mod 4} when time or a variable reaches a level.
   */
  private record Event(
      int watched,
      int level,
      int target,
      int source,
      int add,
      int delay,
      int priority,
      boolean fresh,
      boolean lapses,
      boolean atStart) {

    boolean holds(int time, double[] x) {
      return (watched < 0 ? time : x[watched]) >= level;
    }

    double value(double[] x) {
      return (x[source] + add) % 4;
    }

    void addTo(Sbml sbml) {
      sbml.event(
          "(geq " + (watched < 0 ? "time" : NAMES.get(watched)) + " " + level + ")",
          "priority="
              + priority
              + ", delay="
              + delay
              + (fresh ? ", fresh" : "")
              + (lapses ? ", transient" : "")
              + (atStart ? ", atStart" : ""),
          NAMES.get(target) + "=(rem (plus " + NAMES.get(source) + " " + add + ") 4)");
    }
  }

  private record Pending(Event event, int due, double value) {}

  @Test
  void translatedEventsDoWhatTheSpecificationSays() {
    Random random = new Random(11);
    int compared = 0;
    for (int round = 0; round < MODELS; round++) {
      List<Event> events = events(random);
      Optional<List<double[]>> expected = reference(events);
      if (expected.isPresent()) {
        Sbml sbml = new Sbml().parameter("a", 0).parameter("b", 1).parameter("c", 2);
        events.forEach(event -> event.addTo(sbml));
        String text = sbml.text();
        List<double[]> rows = Runs.rows(Runs.values(text), Grid.every(1, 0, END), NAMES);
        IntStream.rangeClosed(0, END)
            .forEach(
                time ->
                    assertArrayEquals(
                        expected.get().get(time),
                        rows.get(time),
                        time + " in " + events + "\n" + text));
        compared++;
      }
    }
    assertTrue(compared > MODELS * 0.8, "Only " + compared + " models came to rest");
  }

  private static List<Event> events(Random random) {
    List<Integer> priorities =
        new ArrayList<>(IntStream.range(0, 2 + random.nextInt(4)).boxed().toList());
    Collections.shuffle(priorities, random);
    // Half of the models are simple enough that each event can become one pulse.
    boolean simple = random.nextBoolean();
    return priorities.stream()
        .map(
            priority ->
                new Event(
                    Math.max(-1, random.nextInt(5) - 2),
                    random.nextInt(4),
                    random.nextInt(3),
                    random.nextInt(3),
                    1 + random.nextInt(3),
                    simple ? 0 : random.nextInt(3),
                    priority,
                    simple || random.nextBoolean(),
                    !simple && random.nextInt(3) == 0,
                    random.nextBoolean()))
        .toList();
  }

  /**
   * The state at each whole time, unless the order is left open or the events never come to rest.
   */
  private static Optional<List<double[]>> reference(List<Event> events) {
    double[] x = {0, 1, 2};
    List<Event> holding = new ArrayList<>(events.stream().filter(event -> !event.atStart).toList());
    List<Pending> queue = new ArrayList<>();
    List<double[]> rows = new ArrayList<>();
    for (int time = 0; time <= END; time++) {
      for (int done = 0; ; done++) {
        int now = time;
        for (Event event : events) {
          boolean held = holding.remove(event);
          if (event.holds(now, x) && holding.add(event) && !held) {
            queue.add(new Pending(event, now + event.delay, event.value(x)));
          }
        }
        queue.removeIf(pending -> pending.event.lapses && !pending.event.holds(now, x));
        List<Pending> due = queue.stream().filter(pending -> pending.due <= now).toList();
        if (due.isEmpty()) {
          break;
        }
        Pending next =
            Collections.max(due, Comparator.comparingInt(pending -> pending.event.priority));
        if (done > 12
            || due.stream()
                .anyMatch(
                    other ->
                        other.event.equals(next.event)
                            && other.value != next.value
                            && !next.event.fresh)) {
          return Optional.empty();
        }
        queue.remove(next);
        x[next.event.target] = next.event.fresh ? next.event.value(x) : next.value;
      }
      rows.add(x.clone());
    }
    return Optional.of(rows);
  }
}
