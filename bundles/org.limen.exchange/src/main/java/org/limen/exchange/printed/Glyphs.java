package org.limen.exchange.printed;

import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts the many ways in which PDFs, web pages and people write one sign into one. */
final class Glyphs {
  /** Starts the accent that marks a derivative, which follows its letter. */
  static final String DOT = "\u0307";

  private static final Pattern RAISED = Pattern.compile("[⁰¹²³⁴-⁹⁺⁻ⁿ]+");
  private static final Pattern LOWERED = Pattern.compile("[₀-₉ₐ-ₜᵢ-ᵪⱼ]+");
  private static final Pattern TAGGED = Pattern.compile("\\s?<(sub|sup)>([^<]{0,40})</\\1>");

  private Glyphs() {}

  static String plain(String text) {
    String marked =
        TAGGED
            .matcher(text)
            .replaceAll(tag -> script("sub".equals(tag.group(1)) ? "_" : "^", tag.group(2)));
    marked = RAISED.matcher(marked).replaceAll(digits -> script("^", digits.group()));
    marked = LOWERED.matcher(marked).replaceAll(digits -> script("_", digits.group()));
    String signs =
        marked
            .replaceAll("</?(i|b|em|strong)>", "")
            .replaceAll("˙ ?(\\p{L})(?<![\\p{L}]˙.)", "$1" + DOT)
            .replace("˙", DOT)
            .replaceAll("[′’´`]", "'")
            .replace("″", "''")
            .replace("½", "(1/2)")
            .replace("¼", "=")
            .replace('ð', '(')
            .replace('Þ', ')')
            .replace('þ', '+');
    return Normalizer.normalize(signs, Normalizer.Form.NFKC)
        .replaceAll("[ḂĊḊĖḞĠḢİṀṄȮṖṘṠṪẆẊẎŻḃċḋėḟġḣṁṅȯṗṙṡṫẇẋẏż]", "\u0001$0")
        .transform(Glyphs::withoutDots)
        .replaceAll("[\\u00AD\\u200B-\\u200D\\u2060-\\u2064\\uFEFF]", "")
        .replaceAll("[−–—‐‑]", "-")
        .replaceAll("[×·⋅∗∙•]", "*")
        .replaceAll("[÷∕⁄]", "/")
        .replaceAll("[\\u239B-\\u23AF\\uF8E0-\\uF8FF\\f]", " ")
        .replaceAll("\\u0338 ?=|!=|<>|(?<=t )6= ?", "≠")
        .replaceAll(":=|≡|≈|≃|≜|≔|==", "=")
        .replaceAll("<=|⩽|≦", "≤")
        .replaceAll(">=|⩾|≧", "≥")
        .replace("**", "^")
        .replaceAll("\\. ?\\. ?\\.|\\* \\* \\*|⋯", "…")
        // In I^{2}_{h} the subscript belongs to the letter, and the power to both.
        .replaceAll("(\\^\\{[^{}]{1,20}})(_\\{[^{}]{1,20}})", "$2$1")
        .replace('∆', 'Δ')
        .replace('ɛ', 'ε')
        .replace('∼', '~')
        .replaceAll("[\\p{Cc}&&[^\\t\\n\\r]]", "\uFFFD");
  }

  private static String script(String sign, String text) {
    return Matcher.quoteReplacement(sign + "{" + text.strip() + "}");
  }

  /** Takes apart the marked letters, so that Ṡ is S and a dot. */
  private static String withoutDots(String text) {
    return Pattern.compile("\u0001(\\p{L})")
        .matcher(text)
        .replaceAll(letter -> Normalizer.normalize(letter.group(1), Normalizer.Form.NFD));
  }
}
