package org.limen.tables.file;

import java.util.List;
import java.util.Optional;
import org.limen.model.TextFiles;

/** A file of named sheets. Dates come in ISO form, and formulas as their saved values. */
public interface Workbook {
  List<String> sheetNames();

  Rows sheet(String name);

  /** The workbook in a file, by its content and whatever its name; nothing if it is none. */
  static Optional<Workbook> open(Source source) {
    byte[] head = source.head();
    if (Encodings.startsWith(head, 0xD0, 0xCF, 0x11, 0xE0)) {
      return Optional.of(new Xls(source));
    }
    if (Encodings.startsWith(head, 'P', 'K', 3, 4)) {
      return Optional.of(
          source
              .entry("content.xml")
              .<Workbook>map(MarkupTables::new)
              .orElseGet(() -> new Xlsx(source)));
    }
    // Web systems save their tables as a page or as XML, and call the file xls.
    boolean markup =
        TextFiles.decode(head)
            .matches("(?is)\\s*<(?:!doctype|html|\\?xml|table|meta|head|style|div).*");
    return markup ? Optional.of(new MarkupTables(source)) : Optional.empty();
  }
}
