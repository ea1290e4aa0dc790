package loopdesk.core.selftuner;

import loopdesk.core.base.Texts;

/** The values of PHASE, in their order. */
public enum Phase {
  PRESET,
  CLOSING,
  SEARCH,
  SETTLING,
  AUTOMATIC,
  WITHOUT_INTEGRAL,
  PREDICTED,
  MANUAL;

  private static final Phase[] ALL = values();

  /** A number that is no phase counts as {@link #PRESET}. */
  public static Phase of(int number) {
    return number >= 0 && number < ALL.length ? ALL[number] : PRESET;
  }

  /** Whether an adaption or a cooling identification is under way. */
  public boolean isTuning() {
    return this == SEARCH || this == SETTLING;
  }

  public String label() {
    return Texts.of("selftuner").get("phase." + ordinal());
  }

  public String meaning() {
    return Texts.of("selftuner").get("phase." + ordinal() + ".help");
  }
}
