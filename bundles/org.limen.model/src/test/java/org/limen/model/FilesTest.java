package org.limen.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FilesTest {
  @TempDir Path folder;

  @Test
  void aFailedSaveLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = folder.resolve("a.model");
    AtomicFiles.write(file, "old");
    assertThrows(
        InputException.class,
        () ->
            AtomicFiles.write(
                file,
                out -> {
                  out.write('n');
                  throw new IOException("the disk is full");
                }));
    assertEquals("old", TextFiles.read(file));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(file), files.toList());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
  void everyUsualEncodingGivesTheSameText(String encoding) {
    assertEquals(
        "param µ = 1 # ’", TextFiles.decode("param µ = 1 # ’".getBytes(Charset.forName(encoding))));
  }
}
