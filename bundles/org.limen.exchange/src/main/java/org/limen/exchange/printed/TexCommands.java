package org.limen.exchange.printed;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.limen.exchange.naming.Greek;

/** What LaTeX's commands stand for in the plain notation. */
final class TexCommands {
  /** Their one argument is text or a name, set in another face. */
  static final Set<String> FACES =
      words(
          "text textrm textit textbf textsf texttt textnormal mbox hbox emph mathrm mathit mathbf"
              + " mathsf mathtt mathcal mathbb mathscr mathfrak boldsymbol bm operatorname ensuremath");

  /** They go, with their one argument. */
  static final Set<String> WITH_UNSEEN_ARGUMENT =
      words(
          "label tag cite citep citet ref eqref hspace vspace phantom hphantom vphantom footnote"
              + " documentclass usepackage color cline cmidrule rowcolor noalign bibliography"
              + " bibliographystyle includegraphics caption intertext shortintertext");

  static final Set<String> FRACTIONS = words("frac dfrac tfrac cfrac nicefrac sfrac");

  private static final Set<String> DISPLAYS =
      words(
          "equation align alignat flalign eqnarray gather multline displaymath math dmath"
              + " IEEEeqnarray empheq numcases cases dcases rcases array aligned alignedat split gathered");

  static final Set<String> TABLES = words("tabular tabularx tabulary longtable tblr");

  /** Environments whose first argument is a layout. */
  static final Set<String> WITH_LAYOUT =
      words(
          "array alignat alignedat IEEEeqnarray empheq numcases tabular tabularx tabulary longtable tblr");

  static final Map<String, String> ACCENTS =
      Map.of(
          "bar",
          "bar",
          "overline",
          "bar",
          "hat",
          "hat",
          "widehat",
          "hat",
          "tilde",
          "tilde",
          "widetilde",
          "tilde");

  private static final Set<String> UNSEEN =
      words(
          "left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr middle"
              + " displaystyle textstyle scriptstyle limits nolimits nonumber notag hline toprule"
              + " midrule bottomrule centering small footnotesize rm it bf cal noindent allowbreak"
              + " smallskip medskip bigskip item hfill mathop boxed numberthis endhead xspace");

  private static final Map<String, String> SIGNS = new HashMap<>();

  static {
    String signs =
        "cdot * times * ast * div / le ≤ leq ≤ leqslant ≤ ge ≥ geq ≥ geqslant ≥ lt < gt > ne ≠ neq ≠"
            + " in ∈ notin ∉ equiv = approx = simeq = coloneqq = triangleq = doteq = sim ~ to →"
            + " rightarrow → mapsto → infty ∞ dots … ldots … cdots … partial ∂ sum ∑ int ∫ prod ∏"
            + " nabla ∇ prime ' star * pm ± lbrace { rbrace } lbrack [ rbrack ] vert | lvert | rvert |"
            + " mid | lfloor ⌊ rfloor ⌋ ell l forall \t quad \t qquad \t triangle Δ dd d diff d"
            + " textendash - % % { { } } _ _ & & # # $ $ | |";
    String[] pairs = signs.split(" ");
    for (int i = 0; i < pairs.length; i += 2) {
      SIGNS.put(pairs[i], pairs[i + 1]);
    }
    for (int letter = 'α'; letter <= 'ω'; letter++) {
      for (int each : new int[] {letter, Character.toUpperCase(letter)}) {
        String name = Greek.nameOf(each).orElseThrow();
        SIGNS.put(name, Character.toString(each));
        SIGNS.put("up" + name, Character.toString(each));
        // A paper may use both forms of a letter, for two things.
        SIGNS.put("var" + name, "‹var" + name + "›");
      }
    }
  }

  private TexCommands() {}

  /** Whether only {@code \\\\} ends a line in the environment. */
  static boolean hasRows(String environment) {
    return DISPLAYS.contains(environment) || TABLES.contains(environment);
  }

  /** The text of a command that takes no argument. */
  static Optional<String> sign(String name) {
    if (UNSEEN.contains(name)) {
      return Optional.of("");
    }
    if (FormulaTokens.FUNCTIONS.containsKey(name)) {
      return Optional.of(" " + name + " ");
    }
    return Optional.ofNullable(SIGNS.get(name))
        .or(() -> Optional.of(" ").filter(space -> !Character.isLetter(name.charAt(0))));
  }

  private static Set<String> words(String all) {
    return Set.of(all.split(" "));
  }
}
