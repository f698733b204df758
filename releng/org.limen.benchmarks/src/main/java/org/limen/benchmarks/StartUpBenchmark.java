package org.limen.benchmarks;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.util.ArrayList;
import java.util.List;

/** Whole commands as processes, from the checkout's launcher to the exit. */
public final class StartUpBenchmark implements Benchmark {
  @Override
  public void run(Bench bench) throws Exception {
    for (String arguments :
        List.of(
            "--version",
            "models",
            "threshold dengue-culling",
            "simulate dengue-culling --to 365")) {
      List<String> command = new ArrayList<>(List.of(arguments.split(" ")));
      command.addFirst(bench.root().resolve("limen").toString());
      bench.time("./limen " + arguments, 2, 9, () -> run(command));
    }
  }

  static int run(List<String> command) throws IOException, InterruptedException {
    int status =
        new ProcessBuilder(command)
            .redirectOutput(Redirect.DISCARD)
            .redirectError(Redirect.INHERIT)
            .start()
            .waitFor();
    if (status != 0) {
      throw new IOException(command + " ended with status " + status);
    }
    return status;
  }
}
