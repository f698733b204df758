package org.limen.cli.results;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** What each variant is called in the names of files. */
final class VariantNames {
  /** In letters, of which each may take four of the 255 bytes that a name can have. */
  private static final int LONGEST = 40;

  private VariantNames() {}

  /** Plain letters and digits where these tell a variant from the others, and else more of it. */
  static Map<String, String> of(List<String> variants) {
    List<String> plain = variants.stream().map(name -> shortened(plain(name))).toList();
    Map<String, String> names = new LinkedHashMap<>();
    Set<String> taken = new HashSet<>();
    for (int i = 0; i < variants.size(); i++) {
      String variant = variants.get(i);
      boolean lostItsWords =
          !plain.get(i).matches(".*[a-z].*") && variant.codePoints().anyMatch(Character::isLetter);
      boolean alone = plain.indexOf(plain.get(i)) == plain.lastIndexOf(plain.get(i));
      if (alone && !lostItsWords && !plain.get(i).isEmpty()) {
        names.put(variant, plain(variant));
        taken.add(plain(variant));
      }
    }
    for (int i = 0; i < variants.size(); i++) {
      if (!names.containsKey(variants.get(i))) {
        String spelled = spelled(variants.get(i));
        String name = spelled.isEmpty() ? "variant-" + i : spelled;
        while (!taken.add(name)) {
          name = name + "-" + i;
        }
        names.put(variants.get(i), name);
      }
    }
    return names;
  }

  static String plain(String words) {
    return joined(words, "[^a-z0-9]+");
  }

  /** With its signs as words, and its letters of any script if this system can store them. */
  private static String spelled(String variant) {
    String words =
        variant
            .replace("+", " plus ")
            .replaceAll("(?<![\\p{L}\\p{N}])[-−](?=\\s*[\\d.])", " minus ")
            .replaceAll("[<≤]", " below ")
            .replaceAll("[>≥]", " above ");
    String name = shortened(joined(words, "[^\\p{L}\\p{M}\\p{N}]+"));
    try {
      return Path.of(name).toString();
    } catch (InvalidPathException asciiOnly) {
      return shortened(plain(words));
    }
  }

  private static String joined(String words, String gap) {
    return words.toLowerCase(Locale.ROOT).replaceAll(gap, "-").replaceAll("^-|-$", "");
  }

  private static String shortened(String name) {
    int letters = Math.min(LONGEST, name.codePointCount(0, name.length()));
    return name.substring(0, name.offsetByCodePoints(0, letters));
  }
}
