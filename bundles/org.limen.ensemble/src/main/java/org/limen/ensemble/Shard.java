package org.limen.ensemble;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.limen.model.InputException;

/**
 * One of several consecutive stretches of a design's runs. A shard's table has one more column, in
 * front: its heading identifies the shard and the study, and its cells number the runs.
 *
 * @param number from 1 to the count
 */
public record Shard(int number, int count) {
  private static final int MOST = 1_000_000;
  private static final Pattern TEXT = Pattern.compile("(\\d{1,9})\\s*/\\s*(\\d{1,9})");
  private static final Pattern HEADING =
      Pattern.compile(
          "(run|row) \\(shard (\\d{1,9}/\\d{1,9}) of (\\d{1,12}) \\1s in study (\\w+)\\)");

  /**
   * What the first heading of a shard's table says.
   *
   * @param runs the number in all the shards together
   * @param study a digest of all that the results depend on
   * @param tallies whether the rows are no runs, but each shard's tallies at the same times
   */
  public record Label(Shard shard, long runs, String study, boolean tallies) {

    public Label(Shard shard, long runs, String study) {
      this(shard, runs, study, false);
    }

    /** The label of a shard that has so many rows of tallies. */
    public static Label ofTallies(Shard shard, long rows, String study) {
      return new Label(shard, rows * shard.count(), study, true);
    }

    /** The label in a heading, if it is one. */
    static Optional<Label> parse(String heading) {
      Matcher match = HEADING.matcher(heading);
      return match.matches()
          ? Optional.of(
              new Label(
                  Shard.parse(match.group(2)),
                  Long.parseLong(match.group(3)),
                  match.group(4),
                  "row".equals(match.group(1))))
          : Optional.empty();
    }

    public String heading() {
      String unit = tallies ? "row" : "run";
      return unit + " (shard " + shard + " of " + runs + " " + unit + "s in study " + study + ")";
    }
  }

  public Shard {
    if (count > MOST) {
      throw new InputException("There may be at most " + MOST + " shards.");
    }
    if (number < 1 || number > count) {
      throw new InputException("Shards are numbered from 1 to their count, as in 1/8 to 8/8.");
    }
  }

  /** Reads {@code k/n}. */
  public static Shard parse(String text) {
    Matcher match = TEXT.matcher(text);
    if (!match.matches()) {
      throw new InputException("Write K/N, such as 3/8 for the third of eight shards.");
    }
    return new Shard(Integer.parseInt(match.group(1)), Integer.parseInt(match.group(2)));
  }

  /** The position of its first run among so many. */
  public long from(long runs) {
    return runs * (number - 1) / count;
  }

  /** The position after its last run. */
  public long to(long runs) {
    return runs * number / count;
  }

  @Override
  public String toString() {
    return number + "/" + count;
  }
}
