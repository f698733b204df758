package org.limen.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.limen.cli.Invocation.limen;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShardTest {
  private static final String INPUTS = "dengue-culling --vary phi --vary T=2:9 --to 30 ";
  private static final String SWEEP = "sweep " + INPUTS + "--grid 5";

  @TempDir Path folder;

  private Path shard(String command, String shard) throws IOException {
    Path file = Files.createTempFile(folder, "shard", ".csv");
    return Files.writeString(file, limen(command, "--shard", shard).out());
  }

  private String merged(String command, int count) throws IOException {
    List<Object> arguments = new ArrayList<>(List.of("merge"));
    for (int number = count; number >= 1; number--) {
      arguments.add(shard(command + " --threads " + number, number + "/" + count));
    }
    return limen(arguments.toArray()).quietly();
  }

  @Test
  void mergedShardsHaveTheBytesOfASingleRun() throws IOException {
    Path samples = Files.writeString(folder.resolve("sets.csv"), "T,Ih\n3,1\n-1,2\n5,3\n");
    for (String command :
        List.of(
            SWEEP,
            "sweep " + INPUTS + "-n 50 --output peak(Im),r0",
            "sweep dengue-culling --samples " + samples)) {
      assertEquals(limen(command).out(), merged(command, 4));
    }
  }

  @Test
  void shardsMayBeSavedAsPowerShellSavesThem() throws IOException {
    Path first = shard(SWEEP, "1/2");
    Path second = shard(SWEEP, "2/2");
    Files.writeString(
        first, "\uFEFF" + Files.readString(first).replace("\n", "\r\n"), StandardCharsets.UTF_16LE);
    Files.writeString(second, "\uFEFF" + Files.readString(second));
    assertEquals(limen(SWEEP).out(), limen("merge", first, second).quietly());
  }

  @Test
  void aStudyFromMergedRunsIsTheSingleRunsStudy() throws IOException {
    for (String kind :
        List.of("sensitivity %s", "sensitivity %s--method sobol ", "uncertainty %s")) {
      String command = kind.formatted(INPUTS) + "-n 40 --output Ih --json";
      Path runs =
          Files.writeString(folder.resolve("runs.csv"), merged(command.replace(" --json", ""), 3));
      assertEquals(limen(command).out(), limen(command, "--runs", runs).out());
      limen(command, "--seed 2 --runs", runs).assertRefused("not the inputs of this study");
    }
  }

  @Test
  void aMergeRefusesWhatWouldNotBeTheSingleRun() throws IOException {
    Path first = shard(SWEEP, "1/3");
    Path second = shard(SWEEP, "2/3");
    Path third = shard(SWEEP, "3/3");
    limen("merge", second).assertRefused("missing: 1,3");
    limen("merge", first, second, second, third).assertRefused("both shard 2/3");
    limen("merge", first, second, shard(SWEEP, "3/4")).assertRefused("one of 4");
    limen("merge", first, second, shard(SWEEP + " --set b=0.4", "3/3"))
        .assertRefused("different studies");
    String whole = Files.readString(third);
    limen("merge", first, second, Files.writeString(third, whole.substring(0, whole.length() - 3)))
        .assertRefused("cut short");
    limen(
            "merge",
            first,
            second,
            Files.writeString(third, whole.substring(0, whole.indexOf("\n25,") + 1)))
        .assertRefused("cut short");
    limen("merge", first, second, Files.writeString(third, "")).assertRefused("empty");
    limen("merge", Files.writeString(third, limen(SWEEP).out()))
        .assertRefused("not written with --shard");
    limen(SWEEP, "--shard 0/3").assertRefused("numbered from 1");
  }
}
