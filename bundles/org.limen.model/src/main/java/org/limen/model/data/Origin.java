package org.limen.model.data;

import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.limen.model.Model;
import org.limen.model.SourceSpan;

/** How a model was read from its text, so that it can be read again under other choices. */
public final class Origin {
  /** Enough for the variants of a scenario, each of which is asked for on every run. */
  private static final int MOST_REMEMBERED = 8;

  private final Reading reading;
  private final List<FileName> files;
  private final Function<Reading, Model> reader;
  private final Map<Reading, SoftReference<Model>> remembered = new LinkedHashMap<>();

  /** A path as the text has it, which starts from the reading's folder, and where it is quoted. */
  public record FileName(String path, SourceSpan span) {}

  public Origin(Reading reading, List<FileName> files, Function<Reading, Model> reader) {
    this.reading = reading;
    this.files = List.copyOf(files);
    this.reader = reader;
  }

  public Reading reading() {
    return reading;
  }

  /** Each mention of a file, in the order of the text. */
  public List<FileName> mentions() {
    return files;
  }

  /** Where those files are. */
  public List<Path> paths() {
    return files.stream().map(FileName::path).distinct().map(reading::resolve).toList();
  }

  /** The origin of a model that was changed so after reading, as any later reading will be. */
  public Origin then(UnaryOperator<Model> change) {
    return new Origin(reading, files, reader.andThen(change));
  }

  /** The model under other choices, or an {@link org.limen.model.InputException}. */
  public synchronized Model read(Reading other) {
    SoftReference<Model> known = remembered.remove(other);
    Model model = known == null ? null : known.get();
    if (model == null) {
      model = reader.apply(other);
    }
    remembered.put(other, new SoftReference<>(model));
    if (remembered.size() > MOST_REMEMBERED) {
      remembered.remove(remembered.keySet().iterator().next());
    }
    return model;
  }
}
