package org.limen.workbench.files;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;

/** Where an edited text comes from. */
public sealed interface Origin {
  /** The ending of a model file. */
  String MODEL = ".model";

  /** The ending of a scenario file. */
  String SCENARIO = ".scenario";

  /** The name of the file, or the name that a saved copy would get. */
  String fileName();

  /** A one-line form that {@link #parse} reads back in a later run. */
  String key();

  default boolean isModel() {
    return fileName().toLowerCase(Locale.ROOT).endsWith(MODEL);
  }

  /** The user's file, if this is one. */
  default Optional<Path> path() {
    return this instanceof OnDisk(Path file) ? Optional.of(file) : Optional.empty();
  }

  /** The file name without its ending. */
  default String stem() {
    int dot = fileName().lastIndexOf('.');
    return dot > 0 ? fileName().substring(0, dot) : fileName();
  }

  /** The origin with this key, or nothing if the key is damaged. */
  static Optional<Origin> parse(String key) {
    String[] parts = key.split(":", 2);
    if (parts.length < 2) {
      return Optional.empty();
    }
    String[] unsaved = parts[1].split("/", 2);
    try {
      return Optional.ofNullable(
          switch (parts[0]) {
            case "file" -> new OnDisk(Path.of(parts[1]));
            case "example" -> new Example(parts[1]);
            case "model" -> new InstalledModel(parts[1]);
            case "unsaved" -> unsaved.length == 2 ? new Unsaved(unsaved[0], unsaved[1]) : null;
            default -> null;
          });
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /** A file of the user's. */
  record OnDisk(Path file) implements Origin {
    public OnDisk {
      file = file.toAbsolutePath().normalize();
    }

    @Override
    public String fileName() {
      return String.valueOf(file.getFileName());
    }

    @Override
    public String key() {
      return "file:" + file;
    }
  }

  /** An example scenario of an installed bundle. It is never written to. */
  record Example(String id) implements Origin {
    @Override
    public String fileName() {
      return id.substring(id.lastIndexOf('/') + 1) + SCENARIO;
    }

    @Override
    public String key() {
      return "example:" + id;
    }
  }

  /** A model of an installed bundle. It is never written to. */
  record InstalledModel(String name) implements Origin {
    @Override
    public String fileName() {
      return name + MODEL;
    }

    @Override
    public String key() {
      return "model:" + name;
    }
  }

  /** A text that has no file yet. */
  record Unsaved(String id, String fileName) implements Origin {
    public static Unsaved named(String fileName) {
      return new Unsaved(UUID.randomUUID().toString(), fileName);
    }

    @Override
    public String key() {
      return "unsaved:" + id + "/" + fileName;
    }
  }
}
