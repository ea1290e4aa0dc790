package loopdesk.core.step7;

import java.util.Locale;
import loopdesk.core.db.Edits;
import loopdesk.core.db.Literals;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Variable;

/** Values as STEP 7 spells them in a source. */
final class StlLiterals {
  private StlLiterals() {}

  static String format(S7Type type, double value) {
    long whole = (long) value;
    return switch (type) {
      case REAL -> real((float) value);
      case TIME, S5TIME ->
          Literals.format(type, value).toUpperCase(Locale.ROOT).replaceFirst("#0S$", "#0MS");
      case BYTE -> "B#16#%X".formatted(whole);
      case WORD, ANALOG_WORD -> "W#16#%X".formatted(whole & 0xFFFF);
      case DWORD -> "DW#16#%X".formatted(whole);
      case DINT -> "L#" + whole;
      default -> Literals.format(type, value);
    };
  }

  /** With STEP 7's six decimals, and more only where those would change the value. */
  private static String real(float value) {
    if (!Float.isFinite(value)) {
      return "DW#16#%08X".formatted(Float.floatToRawIntBits(value));
    }
    String text;
    int decimals = 6;
    do {
      text = String.format(Locale.ROOT, "%." + decimals++ + "e", (double) value);
    } while (Float.parseFloat(text) != value);
    return text.replaceFirst("e([+-])", "e$10");
  }

  static double parse(Variable variable, String text) {
    if (variable.type() == S7Type.REAL && text.matches("(?i)DW#16#[0-9A-F]{1,8}")) {
      return Float.intBitsToFloat(Integer.parseUnsignedInt(text.substring(6), 16));
    }
    return Edits.parse(variable, text.matches("[-+\\d_.eE]+") ? text.replace("_", "") : text);
  }
}
