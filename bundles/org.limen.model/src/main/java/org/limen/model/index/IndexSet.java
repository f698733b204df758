package org.limen.model.index;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The members that an index runs over: places, ages or numbered stages. */
public final class IndexSet {
  /** The position of what is not a member. */
  public static final int ABSENT = -1;

  private static final Pattern WHOLE_NUMBER = Pattern.compile("-?\\d{1,15}");
  private static final Pattern RESERVED = Pattern.compile("[,;=\"#\\p{Cc}\\p{Z}]+");
  private static final Pattern IGNORED = Pattern.compile("[\\p{M}\\p{Z}_'’]+");

  private final List<String> indices;
  private final List<String> members;
  private final double[] numbers;
  private final boolean consecutive;
  private final Map<String, Integer> positions = new HashMap<>();
  private final Map<String, Integer> loosePositions = new HashMap<>();
  private final Map<Double, Integer> numberedPositions = new HashMap<>();

  /**
   * @param indices the names that run over it, such as i and j
   * @param members distinct, and each as {@link #label} gives it
   */
  public IndexSet(List<String> indices, List<String> members) {
    this.indices = List.copyOf(indices);
    this.members = List.copyOf(members);
    boolean numbered = members.stream().allMatch(WHOLE_NUMBER.asMatchPredicate());
    numbers =
        numbered ? members.stream().mapToDouble(Double::parseDouble).toArray() : new double[0];
    boolean inOrder = numbers.length > 0;
    for (int k = 0; k < members.size(); k++) {
      positions.put(members.get(k), k);
      loosePositions.merge(loose(members.get(k)), k, (one, other) -> ABSENT);
      if (numbered) {
        numberedPositions.putIfAbsent(numbers[k], k);
        inOrder &= numbers[k] == numbers[0] + k;
      }
    }
    consecutive = inOrder;
  }

  /** A name from a file, without the signs that would end it inside {@code I[...]} or a list. */
  public static String label(String text) {
    String plain =
        text.replace(">=", "≥")
            .replace("<=", "≤")
            .replaceAll("[\\[{]", "(")
            .replaceAll("[]}]", ")");
    boolean balanced = plain.replaceAll("\\([^()]*\\)", "").matches("[^()]*");
    return RESERVED
        .matcher(balanced ? plain : plain.replaceAll("[()]", " "))
        .replaceAll(" ")
        .strip();
  }

  public List<String> indices() {
    return indices;
  }

  /** The first of its indices, by which messages know it. */
  public String name() {
    return indices.getFirst();
  }

  public List<String> members() {
    return members;
  }

  public int size() {
    return members.size();
  }

  /** Whether its members are whole numbers, which formulas may use. */
  public boolean isNumbered() {
    return numbers.length > 0;
  }

  public double number(int position) {
    return numbers[position];
  }

  /** Where a name stands. Case, accents and spaces count only where they tell two members apart. */
  public int position(String name) {
    Integer exact = positions.get(name);
    if (exact != null) {
      return exact;
    }
    String label = label(name);
    if (isNumbered() && label.matches("-?\\d{1,15}(\\.0*)?")) {
      return position(Double.parseDouble(label));
    }
    return positions.getOrDefault(label, loosePositions.getOrDefault(loose(label), ABSENT));
  }

  /** Where a number stands. */
  public int position(double number) {
    if (!consecutive) {
      return numberedPositions.getOrDefault(number + 0.0, ABSENT);
    }
    double position = number - numbers[0];
    return position >= 0 && position < numbers.length && position == (int) position
        ? (int) position
        : ABSENT;
  }

  private static String loose(String label) {
    String letters = Normalizer.normalize(label, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT);
    return IGNORED.matcher(letters).replaceAll("").replace('–', '-').replace('đ', 'd');
  }
}
