package org.limen.workbench.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;

/** Enough about a file to tell that it has been written since. */
public record DiskStamp(FileTime modified, long size) {
  /** The stamp of a file that is not there. */
  public static final DiskStamp ABSENT = new DiskStamp(FileTime.fromMillis(0), -1);

  public static DiskStamp of(Path file) {
    try {
      var attributes = Files.readAttributes(file, BasicFileAttributes.class);
      return new DiskStamp(attributes.lastModifiedTime(), attributes.size());
    } catch (IOException e) {
      return ABSENT;
    }
  }
}
