package org.limen.surveillance.table;

import java.util.regex.Pattern;

/** What the words of a column's name or a row's label say, in the languages of case reports. */
public enum Term {
  DATE("dates?|data|fecha|datum|dt|fec|tanggal|tarikh|ngay|onset|time|timestamp|\\S*日期|日付"),
  DAY("days?|dias?|jours?|tag|hari|日"),
  WEEK(
      "\\w*weeks?\\w*|wk|se|sem|semanas?\\w*|semaine|ew|kw|\\w*woche|minggu|tuan|morbidity|\\S*[周週]\\S*"),
  MONTH("months?|mes|mois|monat|bulan|月"),
  YEAR("\\w*years?|yr|anos?|anio|annee|an|\\w*jahr|tahun|nam|\\S*年[份度]?"),
  INDEX("t|time|step|period|periodo|tiempo|tempo"),
  START("\\w*start\\w*|begin\\w*|ini\\w*|desde|debut|from|commencing"),
  END("\\w*end|ending|ended|enddate|fin|fim|final|hasta|to|until"),
  ISO("iso\\w*|kw|\\w*woche|semaine"),
  EPIDEMIOLOGICAL("epi\\w*|mmwr|cdc|se|ew|semanas?"),
  CASES("cases?|\\w+cases|casos?|cas|casi|kasus|kes|\\w*falle|\\w*fall|\\S*病例\\S*"),
  COUNT(
      "counts?|n|i|incidence|confirm\\w*|notifi\\w*|reported|number|total|values?|valor|cantidad|conteo|nombre de|anzahl|jumlah|new"),
  DERIVED(
      "est|estimated?|min|max|lower|upper|rate|tasa|taxa|taux|per|pct|percent\\w*|pop\\w*|poblacion"
          + "|deaths?|defunciones|muertes|obitos|deces|id|code|cod\\w*|prev\\w*|median|mean|average|\\w*100k"),
  CUMULATIVE("cum|cumul\\w*|acum\\w*|accum\\w*|kumul\\w*|ytd|to date|running"),
  TOTAL(
      "(?:grand |sub ?)?total(?:s|es)?(?: \\w+){0,2}|\\w+ total|sum|suma|soma|all|todos|gesamt|jumlah|合计|合計");

  private final Pattern anywhere;
  private final Pattern whole;

  Term(String words) {
    anywhere = Pattern.compile("(?:^| )(?:" + words + ")(?: |$)");
    whole = Pattern.compile(words);
  }

  /** Whether one of the words of a name is this term. */
  public boolean isIn(String name) {
    return name.length() < 200 && anywhere.matcher(words(name)).find();
  }

  /** Whether the name is this term and nothing more. */
  public boolean is(String name) {
    return name.length() < 200 && whole.matcher(words(name)).matches();
  }

  private static String words(String name) {
    return Cells.fold(name.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " "));
  }
}
