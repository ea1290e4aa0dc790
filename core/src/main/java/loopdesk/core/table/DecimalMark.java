package loopdesk.core.table;

import loopdesk.core.base.Texts;

/** The mark before the decimals; the other one then groups thousands. */
public enum DecimalMark {
  POINT,
  COMMA;

  public String label() {
    return Texts.of("table").get("decimal." + name());
  }

  DecimalMark other() {
    return this == POINT ? COMMA : POINT;
  }
}
