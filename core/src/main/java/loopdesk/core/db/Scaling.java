package loopdesk.core.db;

import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;

/** PV_FAC and PV_OFF for a transmitter on an analog input. */
public record Scaling(double factor, double offset) {
  private static final Texts TEXT = Texts.of("db");

  /** The measuring range that the input module is set to, which it reports as 0 or ±27648. */
  public enum InputRange {
    MA_4_20("4–20 mA", "mA", 4, 20),
    MA_0_20("0–20 mA", "mA", 0, 20),
    V_0_10("0–10 V", "V", 0, 10),
    V_1_5("1–5 V", "V", 1, 5),
    V_BIPOLAR("±10 V", "V", 0, 10),
    MA_BIPOLAR("±20 mA", "mA", 0, 20),
    /** Resistance thermometers and thermocouples come in tenths of a degree. */
    TENTHS("Pt100 / TC (0.1°)", "°", 0, 2764.8),
    HUNDREDTHS("Pt100 (0.01°)", "°", 0, 276.48);

    private final String title;
    private final String unit;
    private final double zero;
    private final double full;

    InputRange(String title, String unit, double zero, double full) {
      this.title = title;
      this.unit = unit;
      this.zero = zero;
      this.full = full;
    }

    public String unit() {
      return unit;
    }

    /** The low end of the signal that a transmitter usually spans. */
    public double low() {
      return title.startsWith("±") ? -full : zero;
    }

    public double high() {
      return isTemperature() ? 100 : full;
    }

    public boolean isTemperature() {
      return this == TENTHS || this == HUNDREDTHS;
    }

    double percent(double signal) {
      return 100 * (signal - zero) / (full - zero);
    }

    @Override
    public String toString() {
      return title;
    }
  }

  /** The scaling under which two signal values stand for two physical values. */
  public static Scaling of(
      InputRange range, double lowSignal, double highSignal, double lowValue, double highValue) {
    if (lowSignal == highSignal || lowValue == highValue) {
      throw new InputException(TEXT.get("scaling.noSpan"));
    }
    double factor = (highValue - lowValue) / (range.percent(highSignal) - range.percent(lowSignal));
    return new Scaling(factor, lowValue - factor * range.percent(lowSignal));
  }
}
