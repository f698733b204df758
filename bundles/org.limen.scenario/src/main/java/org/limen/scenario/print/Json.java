package org.limen.scenario.print;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.limen.scenario.Data;
import org.limen.scenario.Row;
import org.limen.scenario.Table;

/** Writes one JSON object, which may begin with a table whose rows stream. */
public final class Json {
  private final JsonGenerator generator;
  private boolean inTable;

  /** Opens the object. */
  public Json(Writer out) {
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withArrayEmptySeparator("")
            .withObjectEmptySeparator("");
    try {
      generator = new JsonFactory().createGenerator(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    generator.setPrettyPrinter(
        new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n")));
    write(generator::writeStartObject);
  }

  /** Starts the key {@code table}, whose rows follow. */
  public void startTable(Table table) {
    inTable = true;
    write(
        () -> {
          generator.writeObjectFieldStart("table");
          generator.writeStringField("id", table.id());
          generator.writeFieldName("columns");
          value(ResultData.texts(table.columns()));
          generator.writeArrayFieldStart("rows");
        });
  }

  /** Adds a row to the table. */
  public void row(Row row) {
    write(() -> value(ResultData.cells(row)));
  }

  /** Writes the other keys and the {@code notes} on their nulls, and closes the object. */
  public void finish(Data.Fields fields) {
    write(
        () -> {
          if (inTable) {
            generator.writeEndArray();
            generator.writeEndObject();
          }
          Map<String, Data> notes = new LinkedHashMap<>();
          collectNotes("", fields, notes);
          entries(fields.with("notes", new Data.Fields(notes)).fields());
          generator.writeEndObject();
          generator.writeRaw('\n');
          generator.flush();
        });
  }

  private static void collectNotes(String path, Data data, Map<String, Data> notes) {
    switch (data) {
      case Data.Missing(String reason) -> notes.put(path, Data.of(reason));
      case Data.Fields(Map<String, Data> fields) ->
          fields.forEach(
              (key, value) -> collectNotes(path.isEmpty() ? key : path + "." + key, value, notes));
      case Data.Items(List<Data> items) -> {
        for (int i = 0; i < items.size(); i++) {
          collectNotes(path + "[" + i + "]", items.get(i), notes);
        }
      }
      default -> {}
    }
  }

  private void entries(Map<String, Data> fields) throws IOException {
    for (Map.Entry<String, Data> field : fields.entrySet()) {
      generator.writeFieldName(field.getKey());
      value(field.getValue());
    }
  }

  private void value(Data data) throws IOException {
    switch (data) {
      case Data.Real(double number) -> {
        StringBuilder text = new StringBuilder();
        Csv.appendNumber(number, text);
        generator.writeNumber(text.toString());
      }
      case Data.Text(String text) -> generator.writeString(text);
      case Data.Flag(boolean flag) -> generator.writeBoolean(flag);
      case Data.Missing missing -> generator.writeNull();
      case Data.Items(List<Data> items) -> {
        generator.writeStartArray();
        for (Data item : items) {
          value(item);
        }
        generator.writeEndArray();
      }
      case Data.Fields(Map<String, Data> fields) -> {
        generator.writeStartObject();
        entries(fields);
        generator.writeEndObject();
      }
    }
  }

  private static void write(Writing writing) {
    try {
      writing.run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @FunctionalInterface
  private interface Writing {
    void run() throws IOException;
  }
}
