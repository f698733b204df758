package org.limen.tables.cell;

import java.util.regex.Pattern;

/** What the words of a column's name or a row's label say, in the languages of case reports. */
public enum Term {
  DATE(
      "dates?|data|fecha|datum|dt|fec|fech|tanggal|tgl|tarikh|tarehe|ngay|onset|time|timestamp|дата|วันที่\\S*|تاريخ|\\S*日期|日付|날짜"),
  DAY("days?|dd|dy|dias?|jours?|tag|hari|giorno|день|日|일"),
  WEEK(
      "\\w*weeks?\\w*|wk|se|sem|semanas?\\w*|semaines?|settimana|ew|kw|\\w*woche|minggu|tuan|wiki|morbidity|недел\\S*|สัปดาห์\\S*|\\S*[周週]\\S*|주|주차"),
  MONTH(
      "\\w*months?|monthname|mm|mo|mon|mes|meses|mese|mois|\\w*monat|maand|bulan|bln|thang|mwezi|месяц|เดือน|\\S{0,4}月份?|월"),
  QUARTER("quarter|qtr|trimestre|quartal|triwulan|квартал"),
  YEAR(
      "\\w*years?|yr|yyyy|anos?|anio|anno|annees?|an|\\w*jahr|jaar|tahun|thn|nam|mwaka|год|ปี\\S*|\\S*年[份度]?|연도|년"),
  INDEX("t|time|step|period|periode|periodo|period(?:id|code|name)|pe|tiempo|tempo"),
  START("\\w*start\\w*|\\w*beginning\\w*|begin\\w*|ini\\w*|desde|debut|from|\\w*commencing\\w*"),
  END(
      "\\w*end|\\w*ending\\w*|\\w*ended|\\w*enddate|w e|fin|fim|final|termino|cierre|hasta|to|until"),
  ONSET(
      "\\w*onset\\w*|sin pri|ini sin|\\w*sintoma\\w*|sympt\\w*|fis|\\w*erkrankung\\w*|發病\\S*|发病\\S*"),
  BIRTH("\\w*birth\\w*|dob|born|nasc\\w*|nac|nacimiento|nto|naissance|geburt\\w*|lahir"),
  AGE("age|ages|agegroup|edad|idade|alter|umur|usia|tuoi|eta|年齡\\S*|年龄\\S*"),
  STAMP(
      "\\w*updated?|\\w*modified|created\\w*|published|publication|extract\\w*|export\\w*|as of|actualiza\\w*|atualiza\\w*|corte|versao\\w*|version"),
  IDENTIFIER("\\w*id|no|nr|num|nro|serial|sn|s n|row|index|\\w*code|cod\\w*"),
  SEX("sex|sexo|sexe|gender|genero|geschlecht|kelamin|性別|性别"),
  ISO("iso\\w*|kw|\\w*woche|semaine"),
  EPIDEMIOLOGICAL("epi\\w*|mmwr\\w*|cdc|se|ew|semanas?"),
  CASES(
      "cases?|\\w+cases|casos?|cas|casi|kasus|kes|penderita|\\w*falle|fall|fallzahl\\w*|gevallen|so ca|ca mac|случа\\S*|\\S*ผู้ป่วย\\S*|\\S*病例\\S*|发病数|報告数|환자수"),
  COUNT(
      "counts?|n|i|incidence|confirm\\w*|notifi\\w*|reported|positi\\w*|number|total|values?|valor|valeur|cantidad|conteo|quantidade|qtde?|nombre de|anzahl|jumlah|new"),
  DERIVED(
      "est|estimated?|min|max|lower|upper|rate|tasa|taxa|taux|per|pct|percent\\w*|pop\\w*|poblacion"
          + "|deaths?|defunciones|muertes|fallecid\\w*|obitos|deces|meninggal|kematian|id|code|\\w*code|cod\\w*|ubigeo|ibge"
          + "|prev\\w*|median|mean|average|\\w*100k|lat|latitude|lon|long|longitude"),
  CUMULATIVE(
      "cum|cumul\\w*|acum\\w*|accum\\w*|kumul\\w*|ytd|to date|running|累計\\S*|累计\\S*|累積\\S*|สะสม"),
  TOTAL(
      "(?:grand |sub ?)?total(?:s|es|e)?(?: \\w+){0,3}|\\w+ total|sum|suma|soma|all|all (?:ages|areas|districts|regions)|both(?: sexes)?|overall|todos|todas|ambos"
          + "|ensemble|gesamt|insgesamt|totaal|jumlah|jumla|tong(?: so| cong)?|toplam|всего|итого|รวม\\S*|合计|合計|总计|總計|総数|합계");

  private static final Pattern CAMEL_HUMP = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})");

  private final Pattern anywhere;
  private final Pattern whole;

  Term(String spelled) {
    String words = Cells.withoutMarks(spelled);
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
    return Cells.fold(CAMEL_HUMP.matcher(name).replaceAll(" "));
  }
}
