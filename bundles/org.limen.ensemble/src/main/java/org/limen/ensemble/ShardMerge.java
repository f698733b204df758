package org.limen.ensemble;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.limen.model.InputException;
import org.limen.model.Progress;
import org.limen.model.TextFiles;
import org.limen.tables.file.TextStream;

/** Joins the tables of shards into the table that a single run prints. */
public final class ShardMerge {
  private static final int LONGEST_LABEL = 100;
  private static final int MOST_NAMED = 50;

  private ShardMerge() {}

  private record Part(Path file, Shard.Label label, String columns) {
    int number() {
      return label.shard().number();
    }
  }

  /**
   * Hands over the lines of the whole table, once every shard has been found complete.
   *
   * @param files in any order
   * @param format writes a number that the merging works out
   * @throws InputException if a shard is missing, doubled, cut short or of another study
   */
  public static void merge(
      List<Path> files, DoubleFunction<String> format, Consumer<String> lines, Progress progress) {
    List<Part> parts = new ArrayList<>(files.stream().map(ShardMerge::open).toList());
    parts.sort(Comparator.comparingInt(Part::number));
    requireOneOfEach(parts);
    Shard.Label label = parts.getFirst().label();
    TallyMerge tallies = new TallyMerge(Math.max(1, label.runs() / parts.size()));
    for (Part part : parts) {
      copyRows(part, label.tallies() ? tallies::add : line -> {});
      progress.report(part.number() * 0.5 / parts.size());
    }
    lines.accept(parts.getFirst().columns());
    if (label.tallies()) {
      tallies.write(format, lines);
      return;
    }
    for (Part part : parts) {
      copyRows(part, lines);
      progress.report(0.5 + part.number() * 0.5 / parts.size());
    }
  }

  private static Part open(Path file) {
    try (BufferedReader reader = TextStream.open(file)) {
      // A bounded look first, since this may be any file at all.
      reader.mark(LONGEST_LABEL + 1);
      char[] start = new char[LONGEST_LABEL];
      String text = new String(start, 0, Math.max(0, reader.read(start)));
      reader.reset();
      String problem =
          text.isEmpty() ? " is empty. Run its shard again." : " was not written with --shard.";
      Shard.Label label =
          Shard.Label.parse(text.split(",", 2)[0])
              .orElseThrow(() -> new InputException(file + problem));
      String header = reader.readLine();
      return new Part(file, label, header.substring(header.indexOf(',') + 1));
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  private static void requireOneOfEach(List<Part> parts) {
    Part first = parts.getFirst();
    int count = first.label().shard().count();
    boolean[] present = new boolean[count + 1];
    for (int i = 0; i < parts.size(); i++) {
      Part part = parts.get(i);
      if (!part.label().study().equals(first.label().study())
          || part.label().tallies() != first.label().tallies()) {
        throw new InputException(
            first.file()
                + " and "
                + part.file()
                + " are from different studies: their models, values or options differ.");
      }
      if (part.label().shard().count() != count) {
        throw new InputException(
            first.file()
                + " is one of "
                + count
                + " shards, but "
                + part.file()
                + " is one of "
                + part.label().shard().count()
                + ".");
      }
      if (present[part.number()]) {
        throw new InputException(
            parts.get(i - 1).file()
                + " and "
                + part.file()
                + " are both shard "
                + part.label().shard()
                + ".");
      }
      present[part.number()] = true;
    }
    if (parts.size() < count) {
      int absent = count - parts.size();
      String numbers =
          IntStream.rangeClosed(1, count)
              .filter(number -> !present[number])
              .limit(MOST_NAMED)
              .mapToObj(Integer::toString)
              .collect(Collectors.joining(",", "", absent > MOST_NAMED ? " and more" : ""));
      throw new InputException(
          absent
              + " of "
              + count
              + (absent == 1 ? " shards is" : " shards are")
              + " missing: "
              + numbers
              + ".");
    }
  }

  private static void copyRows(Part part, Consumer<String> lines) {
    Shard shard = part.label().shard();
    long from = shard.from(part.label().runs());
    long expected = shard.to(part.label().runs()) - from;
    String remedy = " Run shard " + shard + " again.";
    try (BufferedReader reader = TextStream.open(part.file())) {
      if (!endsWithLineFeed(part.file())) {
        throw new InputException(part.file() + " is cut short in the middle of a line." + remedy);
      }
      reader.readLine();
      long count = 0;
      for (String line = reader.readLine(); line != null; line = reader.readLine()) {
        count++;
        String number = from + count + ",";
        if (count > expected || !line.startsWith(number)) {
          throw new InputException(
              part.file() + ", line " + (count + 1) + ": this line does not belong here." + remedy);
        }
        lines.accept(line.substring(number.length()));
      }
      if (count < expected) {
        throw new InputException(
            part.file()
                + " is cut short: it has "
                + count
                + " of its "
                + expected
                + " runs."
                + remedy);
      }
    } catch (IOException e) {
      throw unreadable(part.file(), e);
    } catch (IllegalArgumentException e) {
      throw new InputException(part.file() + " has been changed since it was written." + remedy, e);
    }
  }

  /** In the UTF-16 that PowerShell writes, a zero byte follows it. */
  private static boolean endsWithLineFeed(Path file) throws IOException {
    try (SeekableByteChannel channel = Files.newByteChannel(file)) {
      ByteBuffer last = ByteBuffer.allocate(2);
      channel.position(channel.size() - 2).read(last);
      return last.get(1) == '\n' || (last.get(0) == '\n' && last.get(1) == 0);
    }
  }

  private static InputException unreadable(Path file, IOException cause) {
    return new InputException("Cannot read " + file + ": " + TextFiles.reason(cause) + ".", cause);
  }
}
